package dev.lineclear.simulator.timetable;

import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Layout;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a CSV timetable, which has a row for each timing point or a column for each train. */
public final class CsvTimetable {
    public static final int FORMAT = 1;

    private static final int MAX_TITLE_LINES = 1000;
    private static final Pattern VERSION = Pattern.compile("(?i)\\bformat ([0-9]{1,6})\\b");

    private final TextFile file;
    private final boolean firstRelease;
    private final CsvFindings findings;
    private final TypedTimes times;
    private final CsvPlaces places;
    private final CsvTrains trains;

    private CsvTimetable(TextFile file, boolean firstRelease, @Nullable Layout layout) {
        this.file = file;
        this.firstRelease = firstRelease;
        findings = new CsvFindings(file.name());
        times = new TypedTimes(findings);
        places = new CsvPlaces(new LayoutPlaces(layout == null ? List.of() : layout.places()), findings);
        trains = new CsvTrains(findings, times, places);
    }

    /** With no layout, each place that is written by name gets a made-up TIPLOC. */
    public static Timetable read(TextFile file, LocalDate date) {
        return read(file, date, false);
    }

    /** For a railway from the {@code firstRelease}, it reads only what that did, so that its trains keep their workings. */
    public static Timetable read(TextFile file, LocalDate date, boolean firstRelease) {
        return read(file, date, firstRelease, null);
    }

    /** Finds the places that are written by name on the layout, and warns of near misses. */
    public static Timetable read(TextFile file, LocalDate date, boolean firstRelease, @Nullable Layout layout) {
        return new CsvTimetable(file, firstRelease, layout).timetable(date);
    }

    private Timetable timetable(LocalDate date) {
        file.checkLineLengths();
        boolean originalHeader = readSheet();
        List<Schedule> schedules = trains.schedules();
        // The first release read such a file as TIPLOCs alone, and it must still give the same trains.
        boolean codesOnly =
                originalHeader && places.areAllCodes() && (firstRelease || places.placesAnyByCode(schedules));
        places.settle(schedules, !codesOnly);
        findings.refuseIfMistaken();
        List<String> warnings = new ArrayList<>(findings.warnings());
        trains.mentions().forEach(new CsvAssociations(file.name(), schedules, warnings, firstRelease)::link);
        return new Timetable(date, true, schedules, warnings, places.names());
    }

    /** Says whether it has a header that the first release took. */
    private boolean readSheet() {
        Optional<CsvSheet> own = CsvSheet.find(
                file,
                Long.MAX_VALUE,
                line -> line.toLowerCase(Locale.ROOT).contains("tiploc"),
                TrainsInRows::isOwnHeader);
        Optional<CsvSheet> inRows =
                own.or(() -> CsvSheet.find(file, MAX_TITLE_LINES, line -> true, TrainsInRows::isHeader));
        if (inRows.isPresent()) {
            TrainsInRows rows = new TrainsInRows(findings, trains, firstRelease);
            checkVersion(inRows.get());
            inRows.get().forEachRow(row -> rows.survey(row, times));
            inRows.get().forEachRow(rows::take).ifPresent(this::refuseQuotes);
            rows.finish();
            return rows.hasOriginalHeader();
        }
        CsvSheet sheet = CsvSheet.find(file, MAX_TITLE_LINES, line -> true, TrainsInColumns::isHeader)
                .orElseThrow(
                        () -> file.mistake(
                                1,
                                "this is neither CIF, SCHEDULE JSON nor a CSV timetable, whose header row names the columns headcode and tiploc,"
                                        + " or Train, Station, Arr and Dep, or has a headcode like 2A01 above each train's column"));
        checkVersion(sheet);
        TrainsInColumns columns = new TrainsInColumns(findings, times);
        sheet.forEachRow(columns::take).ifPresent(this::refuseQuotes);
        columns.finish(trains);
        return false;
    }

    private void refuseQuotes(CsvCell row) {
        throw findings.stop(row, "this row is not CSV: check its quotation marks");
    }

    private void checkVersion(CsvSheet sheet) {
        Matcher version = VERSION.matcher(sheet.title());
        if (version.find() && Integer.parseInt(version.group(1)) > FORMAT) {
            throw file.mistake(
                    1,
                    "this is timetable format " + version.group(1) + ", and this Lineclear reads up to format "
                            + FORMAT);
        }
    }
}
