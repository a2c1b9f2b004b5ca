package dev.lineclear.simulator.timetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lineclear.model.Tiploc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScheduleJsonReaderTest {
    private static final LocalDate MONDAY = LocalDate.of(2020, 3, 16);
    private static final String FORMS = """
            {'JsonAssociationV1':{'transaction_type':'Create','main_train_uid':'A00001','assoc_train_uid':'A00002','location':'CBOX',\
            'assoc_start_date':'2020-03-01T00:00:00Z','assoc_end_date':'2020-03-31T00:00:00Z','assoc_days':'1111100','category':'NP',\
            'date_indicator':'S','CIF_stp_indicator':'P'}}
            """;

    @TempDir
    Path folder;

    private static String schedule(String uid, String hour, String speed) {
        return """
                {'JsonScheduleV1':{'transaction_type':'Create','CIF_train_uid':'UID','CIF_stp_indicator':'P','schedule_start_date':'2020-03-01',\
                'schedule_end_date':'2020-03-31','schedule_days_runs':'1111100','train_status':'F','schedule_segment':{'signalling_id':'',\
                'CIF_speed':'SPEED','schedule_location':[{'tiploc_code':'ABOX','departure':'HH00'},\
                {'tiploc_code':'BBOX','arrival':null,'departure':null,'pass':'HH04H'},{'tiploc_code':'CBOX','arrival':'HH09'}]}}}
                """.replace("UID", uid).replace("HH", hour).replace("SPEED", speed);
    }

    private Timetable read(String... texts) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String text : texts) {
            files.add(Files.writeString(folder.resolve(files.size() + ".json"), text.replace('\'', '"')));
        }
        return TimetableFiles.read(files, MONDAY, MONDAY, news -> {});
    }

    @Test
    void readsATrainAndClassesItByItsStatusAndSpeed() throws IOException {
        Timetable timetable =
                read("{'JsonTimetableV1':{}}\n" + schedule("A00001", "07", "045") + "{'Other':1}\n{'EOF':true}");
        Schedule train = timetable.schedules().get(0);
        assertThat(train.headcode().trainClass()).isEqualTo(7);
        assertThat(train.calls()).hasSize(3).contains(new Schedule.Call(new Tiploc("BBOX"), 25_470, 25_470, false));
        assertThat(timetable.warnings()).singleElement().asString().contains("1 stray records", "line 3");
    }

    @Test
    void placesAreNamedByTheirOwnRecords() throws IOException {
        Timetable timetable = read("""
                {'JsonTimetableV1':{}}
                {'TiplocV1':{'tiploc_code':'ABOX','tps_description':'APPLEBY NORTH'}}
                {'TiplocV1':{'tiploc_code':'BBOX','tps_description':null}}
                {'TiplocV1':{'tiploc_code':7,'tps_description':'NOWHERE'}}
                {'TiplocV1':[]}
                """ + schedule("A00001", "07", "045") + "{'EOF':true}");
        assertThat(timetable.placeNames()).containsOnly(Map.entry(new Tiploc("ABOX"), "Appleby North"));
        assertThat(timetable.warnings()).isEmpty();
    }

    @Test
    void aTrainThatFormsAnotherKeepsItsStock() throws IOException {
        String both = schedule("A00001", "07", "045") + schedule("A00002", "08", "075");
        assertThat(read(both).schedules())
                .extracting(train -> train.stock().mph())
                .containsExactly(45, 75);
        assertThat(read(FORMS + both).schedules())
                .extracting(train -> train.stock().mph())
                .containsExactly(45, 45);
    }

    @Test
    void anUpdateDeletesAndAdds() throws IOException {
        String deletion =
                "{'JsonScheduleV1':{'transaction_type':'Delete','CIF_train_uid':'A00001','schedule_start_date':'2020-03-01','CIF_stp_indicator':'P'}}\n";
        assertThat(read(
                                schedule("A00001", "07", "060") + schedule("A00002", "08", "060"),
                                deletion + schedule("A00003", "09", "060"))
                        .schedules())
                .extracting(Schedule::uid)
                .containsExactly("A00002", "A00003");
    }

    @Test
    void aBadRecordIsLeftOutAndAMissingTrailerIsNoticed() throws IOException {
        Timetable timetable =
                read(FORMS + schedule("A00001", "27", "060") + "{'JsonSched\n" + schedule("A00002", "08", "060"));
        assertThat(timetable.schedules()).extracting(Schedule::uid).containsExactly("A00002");
        assertThat(timetable.warnings())
                .hasSize(3)
                .asString()
                .contains("0.json:2: '2700' is not a time of day", "0.json:3: malformed JSON", "has no trailer");
    }

    private static String header(String type, int sequence) {
        return "{'JsonTimetableV1':{'owner':'Network Rail','Metadata':{'type':'" + type + "','sequence':" + sequence
                + "}}}\n{'EOF':true}";
    }

    @Test
    void anUpdateMustBeTheNextInTheSequence() throws IOException {
        assertThat(read(header("full", 7), header("update", 8), header("update", 9))
                        .warnings())
                .isEmpty();
        assertThatThrownBy(() -> read(header("full", 7), header("update", 9)))
                .hasMessageContaining("1.json is out of order");
        assertThatThrownBy(() -> read(header("full", 7), header("update", 8).replace("Network Rail", "Other")))
                .hasMessageContaining("is for another extract");
    }

    @Test
    void aPathThatRunsAsRequiredIsMarked() throws IOException {
        assertThat(read(schedule("A00001", "07", "060")
                                        .replace("'CIF_speed'", "'CIF_operating_characteristics':'Q','CIF_speed'")
                                + schedule("A00002", "08", "060"))
                        .schedules())
                .extracting(Schedule::asRequired)
                .containsExactly(true, false);
    }

    @Test
    void aFileInAnotherFormIsRefused() {
        assertThatThrownBy(() -> read("{\n'JsonScheduleV1': {}\n}"))
                .hasMessageContaining("0.json:1:")
                .hasMessageContaining("one whole record on each line");
    }
}
