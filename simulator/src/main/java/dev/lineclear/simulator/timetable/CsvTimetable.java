package dev.lineclear.simulator.timetable;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Speed;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.simulator.timetable.Schedule.Call;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads our own timetable format, which has a row for each timing point, and a train's rows together. */
public final class CsvTimetable {
    public static final int FORMAT = 1;

    private static final int MAX_USES = 1000;
    private static final int MAX_COLUMNS = 100;
    private static final int MAX_TRAINS = 100_000;
    private static final List<String> COLUMNS =
            List.of("headcode", "tiploc", "arrive", "depart", "pass", "metres", "mph", "forms", "notes");
    private static final Pattern HEADER =
            Pattern.compile("(?im)^(?=.*\\bheadcode\\b)(?=.*\\btiploc\\b).*?([,;\\t|]).*$");
    private static final Pattern VERSION = Pattern.compile("(?i)\\bformat ([0-9]{1,6})\\b");

    private static final Pattern AS_NUMBER = Pattern.compile("(?i)[0-9]([.,][0-9]+)?E\\+[0-9]+|[0-9]0{3,}");
    private static final Pattern DAY_BEFORE_TIME = Pattern.compile("^[0-9]{1,4}[-/][0-9]{1,2}[-/][0-9]{1,4}[ T]");

    /** The train that one is said to form, and the line that says so. */
    private record Next(Headcode train, long line) {}

    private final TextFile file;
    private final List<String> columns = new ArrayList<>();
    private final List<Schedule> schedules = new ArrayList<>();
    private final Map<Integer, Next> nextWorkings = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<Headcode, List<Schedule>> uses = new HashMap<>();
    private @Nullable Headcode train;
    private @Nullable Stock stock;
    private CallsBuilder calls = new CallsBuilder();
    private long trainLine;

    private CsvTimetable(TextFile file) {
        this.file = file;
    }

    public static Timetable read(TextFile file, LocalDate date) {
        CsvTimetable reader = new CsvTimetable(file);
        return new Timetable(date, true, reader.schedules(), reader.warnings);
    }

    private List<Schedule> schedules() {
        file.checkLineLengths();
        Matcher header = HEADER.matcher(file.text());
        if (!header.find()) {
            throw file.mistake(
                    1,
                    "this is neither CIF, SCHEDULE JSON nor a CSV timetable, whose header row names the columns headcode and tiploc");
        }
        String title = file.text().substring(0, header.start());
        Matcher version = VERSION.matcher(title);
        if (version.find() && Integer.parseInt(version.group(1)) > FORMAT) {
            throw file.mistake(
                    1,
                    "this is timetable format " + version.group(1) + ", and this Lineclear reads up to format "
                            + FORMAT);
        }
        long firstLine = title.chars().filter(character -> character == '\n').count() + 1;
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(header.group(1))
                .setIgnoreSurroundingSpaces(true)
                .setTrim(true)
                .setIgnoreEmptyLines(false)
                .get();
        long line = firstLine;
        try (CSVParser rows = CSVParser.parse(file.text().substring(header.start()), format)) {
            for (CSVRecord row : rows) {
                take(row.toList(), line);
                line = firstLine + rows.getCurrentLineNumber();
            }
        } catch (IOException | UncheckedIOException e) {
            throw file.mistake(line, "this row is not CSV: check its quotation marks");
        }
        finishTrain();
        nextWorkings.forEach(this::link);
        return schedules;
    }

    private void take(List<String> row, long line) {
        if (row.stream().allMatch(String::isEmpty) || row.get(0).startsWith("#")) {
            return;
        }
        if (!columns.isEmpty()
                && !cell(row, "headcode").isEmpty()
                && !cell(row, "headcode").equalsIgnoreCase(String.valueOf(train))) {
            finishTrain();
            trainLine = line;
        }
        try {
            if (columns.isEmpty()) {
                row.forEach(this::addColumn);
                if (!columns.contains("arrive") || !columns.contains("depart")) {
                    throw new BadInput("the header needs the columns arrive and depart");
                }
            } else {
                addCall(row);
                if (!cell(row, "forms").isEmpty()) {
                    nextWorkings.put(schedules.size(), new Next(headcode(cell(row, "forms")), line));
                }
            }
        } catch (BadInput e) {
            throw file.mistake(line, e.reason());
        }
    }

    private void addColumn(String heading) {
        if (columns.size() >= MAX_COLUMNS && !heading.isEmpty()) {
            throw new BadInput("a timetable may have up to " + MAX_COLUMNS + " columns");
        }
        String name = heading.toLowerCase(Locale.ROOT);
        if (!name.isEmpty() && !COLUMNS.contains(name)) {
            warnings.add(file.name() + ": the column " + BadInput.quote(heading) + " is not read; the columns are "
                    + String.join(", ", COLUMNS));
        }
        if (!name.isEmpty() && columns.contains(name)) {
            throw new BadInput("there are two columns called " + name);
        }
        columns.add(name);
    }

    private void addCall(List<String> row) {
        if (row.stream().skip(columns.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new BadInput("this row has more cells than the header");
        }
        if (train == null) {
            if (cell(row, "headcode").isEmpty()) {
                throw new BadInput("the first row of a train needs its headcode");
            }
            train = headcode(cell(row, "headcode"));
            stock = Stock.of(
                    train,
                    number(row, "metres", 5, PlaceTrain.MAX_LENGTH_METRES),
                    number(row, "mph", 1, Speed.MAX_MPH));
        }
        String pass = cell(row, "pass");
        String arrive = cell(row, "arrive");
        String depart = cell(row, "depart");
        if (pass.isEmpty() == (arrive + depart).isEmpty()) {
            throw new BadInput("give either a passing time, or times to arrive and depart");
        }
        String first = Stream.of(pass, arrive, depart)
                .filter(time -> !time.isEmpty())
                .findFirst()
                .orElseThrow();
        calls.add(new Call(
                new Tiploc(cell(row, "tiploc")), time(first), time(depart.isEmpty() ? first : depart), pass.isEmpty()));
    }

    private static Headcode headcode(String text) {
        if (AS_NUMBER.matcher(text).matches()) {
            throw new BadInput(
                    BadInput.quote(text)
                            + " is not a headcode; a spreadsheet takes one like 1E05 for a number, unless its column is formatted as text");
        }
        return new Headcode(text);
    }

    private static int time(String text) {
        if (text.matches("[0-9]{1,2}")) {
            throw new BadInput(BadInput.quote(text)
                    + " could be hours, or minutes after midnight that have lost their zeros; write it like 07:05");
        }
        return TimeOfDay.parse(DAY_BEFORE_TIME.matcher(text).replaceFirst(""));
    }

    /** A headcode may be used again, so it is the first of that name to leave after this one has arrived. */
    private void link(int index, Next next) {
        Schedule arrival = schedules.get(index);
        int arrives = arrival.calls().get(arrival.calls().size() - 1).arrive();
        Optional<Schedule> formed = requireNonNullElse(uses.get(next.train()), List.<Schedule>of()).stream()
                .filter(each -> each.calls().get(0).depart() >= arrives)
                .min(Comparator.comparingInt(each -> each.calls().get(0).depart()));
        if (formed.isEmpty()) {
            warnings.add(file.name() + ":" + next.line() + ": no " + next.train() + " leaves after "
                    + arrival.headcode() + " arrives, so it forms nothing");
        }
        schedules.set(index, arrival.forming(formed.map(Schedule::uid).orElse(null)));
    }

    private void finishTrain() {
        if (train == null) {
            return;
        }
        if (schedules.size() == MAX_TRAINS) {
            throw file.mistake(trainLine, "a timetable may have up to " + MAX_TRAINS + " trains");
        }
        if (calls.calls().size() < 2) {
            throw file.mistake(trainLine, train + " has only one timing point; keep a train's rows together");
        }
        List<Schedule> same = uses.computeIfAbsent(train, unused -> new ArrayList<>());
        if (same.size() == MAX_USES) {
            throw file.mistake(trainLine, "a headcode may be used up to " + MAX_USES + " times");
        }
        same.add(new Schedule(
                same.isEmpty() ? train.text() : train + "-" + (same.size() + 1),
                train,
                requireNonNull(stock),
                calls.calls(),
                null));
        schedules.add(same.get(same.size() - 1));
        train = null;
        calls = new CallsBuilder();
    }

    private @Nullable Integer number(List<String> row, String column, int least, int most) {
        String text = cell(row, column).replaceFirst("[.,]0+$", "");
        if (!text.isEmpty()
                && (!text.matches("[0-9]{1,6}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most)) {
            throw new BadInput(column + ": expected a whole number from " + least + " to " + most + ", not "
                    + BadInput.quote(text));
        }
        return text.isEmpty() ? null : Integer.valueOf(text);
    }

    private String cell(List<String> row, String column) {
        int index = columns.indexOf(column);
        return index < 0 || index >= row.size() ? "" : row.get(index);
    }
}
