package dev.lineclear.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.launcher.ts2.Ts2Import;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Spot;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.proof.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

public class Ts2Test {
    static final Path TERMINUS = Path.of("src/test/resources/terminus.json");

    @TempDir
    Path folder;

    private Ran imported(String simulation) throws IOException {
        return Ran.lineclear(
                "import",
                "ts2",
                Files.writeString(folder.resolve("in.json"), simulation).toString(),
                "--out",
                folder.resolve("out.yaml").toString(),
                "--json");
    }

    /** Cancels the routes that start set. Then sets each route, sees its signal clear, and cancels it. Gives how many there were. */
    public static int setAndCancelEachRoute(Layout layout) {
        StringBuilder steps = new StringBuilder("layout imported\n");
        layout.startSet()
                .keySet()
                .forEach(id -> steps.append("panel replaces " + layout.route(id).entry() + "\n"));
        steps.append("wait 300 seconds\n");
        for (Route route : layout.routes()) {
            steps.append("""
                    panel routes ENTRY to EXIT
                    wait until signal ENTRY off
                    panel replaces ENTRY
                    wait 5 seconds
                    expect signal ENTRY on
                    """.replace("ENTRY", route.entry().text())
                    .replace("EXIT", route.id().text().split(":", -1)[1]));
        }
        assertThat(Scenario.read(new TextFile("each route", steps.toString()), name -> layout)
                        .play()
                        .failure())
                .isNull();
        return layout.routes().size();
    }

    @Test
    void aSimulationBecomesALayoutAndATimetableThatRun() throws IOException {
        JsonNode report = imported(Files.readString(TERMINUS)).json();
        assertThat(report.path("routes").asInt()).isEqualTo(2);
        assertThat(report.path("leftOut").toString()).contains("To the docks");

        String name = folder.resolve("out.yaml").toString();
        Layout layout = LayoutFiles.load(name);
        assertThat(setAndCancelEachRoute(layout)).isEqualTo(2);
        assertThat(layout.drawing(new TrackId("ttwo"))).containsExactly(new Spot(305, 5), new Spot(500, 50));
        assertThat(Files.readString(folder.resolve("out.csv"))).contains("1A01,WEST,06:00:00,06:00:00,,120,67");
        assertThat(Ran.lineclear("simulate", name, "--json")
                        .json()
                        .path("completed")
                        .asInt())
                .isEqualTo(1);
        assertThat(Contract.LAYOUT.mistakesIn(Contract.yaml(Files.readString(Path.of(name)))))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "nextTiId": "fork" | "nextTiId": "frok" | in.json: track item 'throat' has 'frok' as its nextTiId
            "trackItems"       | "items"            | in.json: this is not a TS2 simulation
            "routes": {        | "routes": {{       | this cannot be read as JSON
            """)
    void aMistakeIsNamedAndNothingIsWritten(String right, String wrong, String message) throws IOException {
        assertThat(imported(Files.readString(TERMINUS).replace(right, wrong)).err())
                .contains(message);
        assertThat(folder.resolve("out.yaml")).doesNotExist();
    }

    @Test
    void numbersInQuotationMarksAreStillNumbers() throws IOException {
        String plain = Files.readString(TERMINUS);
        assertThat(Ts2Import.of(new TextFile("quoted", plain.replaceAll(": (-?[0-9]+)", ": \"$1\"")))
                        .yaml())
                .isEqualTo(Ts2Import.of(new TextFile("plain", plain)).yaml());
    }

    @Test
    void platformsSignalNamesPerformanceAndRoutesThatStartSetAreKept() throws IOException {
        imported(Files.readString(TERMINUS)
                .replace("\"stop2\", \"placeCode\"", "\"stop2\", \"trackCode\": \"2\", \"placeCode\"")
                .replace("\"06:03:00\",", "\"06:03:00\", \"trackCode\": \"2\",")
                .replace("\"maxSpeed\": 30", "\"maxSpeed\": 30, \"stdAccel\": 0.25")
                .replace("\"endSignal\": \"stop2\",", "\"endSignal\": \"stop2\", \"initialState\": 1,"));
        String name = folder.resolve("out.yaml").toString();
        Layout layout = LayoutFiles.load(name);

        assertThat(layout.platformAt(new TrackId("ttwo"))).contains("2");
        assertThat(layout.signals())
                .extracting(signal -> layout.nameOf(signal.id()).orElse(""))
                .contains("T1");
        assertThat(layout.startSet()).hasSize(1);
        assertThat(Files.readString(folder.resolve("out.csv"))).contains("0.25");
        assertThat(Ran.lineclear("simulate", name, "--json")
                        .json()
                        .path("bookedPlatformPercent")
                        .asInt())
                .isEqualTo(100);
        assertThat(Contract.LAYOUT.mistakesIn(Contract.yaml(Files.readString(Path.of(name)))))
                .isEmpty();
    }

    @Test
    void aSignalThatBeginsNoRouteAndCouldHaveNoneIsLeftOut() throws IOException {
        JsonNode report = imported(Files.readString(TERMINUS)
                        .replace(
                                "\"previousTiId\": \"fork\", \"nextTiId\": \"stop2\"",
                                "\"previousTiId\": \"out\", \"nextTiId\": \"stop2\"")
                        .replace("\"reverseTiId\": \"two\"", "\"reverseTiId\": \"lead\"")
                        .replace("\"end1\": {", """
                    "lead": {"__type__": "LineItem", "previousTiId": "fork", "nextTiId": "out", "realLength": 20},
                    "out": {"__type__": "SignalItem", "name": "T9", "reverse": 1, "previousTiId": "two", "nextTiId": "lead"},
                    "end1": {"""))
                .json();

        assertThat(report.path("leftOut").toString()).contains("begin no route", "T9");
    }

    @Test
    void aZippedSimulationIsRead() throws IOException {
        Path zipped = folder.resolve("in.ts2");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(zipped))) {
            zip.putNextEntry(new ZipEntry("simulation.json"));
            Files.copy(TERMINUS, zip);
        }

        assertThat(Ran.lineclear(
                                "import",
                                "ts2",
                                zipped.toString(),
                                "--out",
                                folder.resolve("out.yaml").toString(),
                                "--json")
                        .json()
                        .path("routes")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void aServiceWithOneTimedPlaceIsKept() throws IOException {
        imported(Files.readString(TERMINUS)
                .replaceAll(".*\"WEST\", \"scheduledDep.*\\n", "")
                .replace("\"services\":", """
            "trains": [{"serviceCode": "1A01", "trainTypeCode": "unit", "appearTime": "06:00:00",
              "trainHead": {"trackItem": "west", "previousTI": "edge", "positionOnTI": 200}}],
            "services":"""));

        assertThat(Ran.lineclear("simulate", folder.resolve("out.yaml").toString())
                        .out())
                .contains("1 of 1 trains completed");
    }

    @Test
    void aRouteThatStartsSetDoesNotKeepATrainOutOfThePlatformWhereItStarts() throws IOException {
        imported(Files.readString(TERMINUS.resolveSibling("reversing-loop.json"))
                .replace("\"endSignal\": \"starter\",", "\"endSignal\": \"starter\", \"initialState\": 1,")
                .replaceAll(".*\"WEST\", \"scheduledDep.*\\n", ""));

        assertThat(Ran.lineclear("simulate", folder.resolve("out.yaml").toString())
                        .out())
                .contains("1 of 1 trains completed");
    }

    @Test
    void aTrainGoesRoundAReversingLoopAndBackTheWayThatItCame() throws IOException {
        assertThat(imported(Files.readString(TERMINUS.resolveSibling("reversing-loop.json")))
                        .json()
                        .path("routes")
                        .asInt())
                .isEqualTo(2);

        assertThat(Ran.lineclear("simulate", folder.resolve("out.yaml").toString())
                        .out())
                .contains("1 of 1 trains completed");
    }

    @Test
    void aFileThatIsAlreadyThereIsKept() throws IOException {
        Path mine = Files.writeString(folder.resolve("out.csv"), "mine");
        assertThat(imported(Files.readString(TERMINUS)).err()).contains("out.csv is already there");
        assertThat(mine).hasContent("mine");
    }
}
