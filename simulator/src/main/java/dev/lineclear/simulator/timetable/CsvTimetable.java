package dev.lineclear.simulator.timetable;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Speed;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.model.internal.Characters;
import dev.lineclear.simulator.internal.stock.StockMoves;
import dev.lineclear.simulator.timetable.Schedule.Call;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
    private static final int MAX_NAME_LENGTH = 100;
    private static final double LEAST_RATE = 0.05;
    private static final double MOST_RATE = 3;
    private static final List<String> FIRST_COLUMNS =
            List.of("headcode", "tiploc", "arrive", "depart", "pass", "metres", "mph", "forms", "notes", "name");
    private static final List<String> COLUMNS = Copies.joined(
            FIRST_COLUMNS,
            List.of("platform", "line", "joins", "divides", "activity", "stands", "since", "acceleration", "braking"));
    private static final Pattern RUN_ROUND = Pattern.compile("(?i)\\b(RR|runs?[ -]round)\\b");
    private static final Pattern HEADER =
            Pattern.compile("(?im)^(?=.*\\bheadcode\\b)(?=.*\\btiploc\\b).*?([,;\\t|]).*$");
    private static final Pattern VERSION = Pattern.compile("(?i)\\bformat ([0-9]{1,6})\\b");

    private static final Pattern AS_NUMBER = Pattern.compile("(?i)[0-9]([.,][0-9]+)?E\\+[0-9]+|[0-9]0{3,}");
    private static final Pattern DAY_BEFORE_TIME = Pattern.compile("^[0-9]{1,4}[-/][0-9]{1,2}[-/][0-9]{1,4}[ T]");

    private final TextFile file;
    private final boolean firstRelease;
    private final List<String> known;
    private final List<String> columns = new ArrayList<>();
    private final List<Schedule> schedules = new ArrayList<>();
    private final List<CsvAssociations.Mention> mentions = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final PlaceNames placeNames = new PlaceNames();
    private boolean warnedOfActivity;
    private final Map<Headcode, List<Schedule>> uses = new HashMap<>();
    private @Nullable Headcode train;
    private @Nullable Stock stock;
    private StockMoves moves = StockMoves.NONE;
    private CallsBuilder calls = new CallsBuilder();
    private long trainLine;

    private CsvTimetable(TextFile file, boolean firstRelease) {
        this.file = file;
        this.firstRelease = firstRelease;
        known = firstRelease ? FIRST_COLUMNS : COLUMNS;
    }

    public static Timetable read(TextFile file, LocalDate date) {
        return read(file, date, false);
    }

    /** For a railway from the {@code firstRelease}, it reads only what that did, so that its trains keep their workings. */
    public static Timetable read(TextFile file, LocalDate date, boolean firstRelease) {
        CsvTimetable reader = new CsvTimetable(file, firstRelease);
        return new Timetable(date, true, reader.schedules(), reader.warnings, reader.placeNames.all());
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
        mentions.forEach(new CsvAssociations(file.name(), schedules, warnings, firstRelease)::link);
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
                placeNames.add(cell(row, "tiploc"), cell(row, "name"));
                for (String column : List.of("forms", "joins", "divides")) {
                    if (!cell(row, column).isEmpty()) {
                        mentions.add(new CsvAssociations.Mention(
                                column,
                                headcode(cell(row, column)),
                                schedules.size(),
                                calls.calls().size() - 1,
                                line));
                    }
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
        if (!name.isEmpty() && !known.contains(name)) {
            warnings.add(file.name() + ": the column " + BadInput.quote(heading) + " is not read; the columns are "
                    + String.join(", ", known));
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
            Stock usual = Stock.of(
                    train,
                    number(row, "metres", 5, PlaceTrain.MAX_LENGTH_METRES),
                    number(row, "mph", 1, Speed.MAX_MPH));
            stock = new Stock(
                    usual.lengthMetres(),
                    usual.mph(),
                    rate(row, "acceleration", usual.acceleration()),
                    rate(row, "braking", usual.braking()));
            moves = new StockMoves(
                    null,
                    List.of(),
                    cell(row, "stands").isEmpty() ? null : new TrackId(cell(row, "stands")),
                    cell(row, "since").isEmpty() ? null : time(cell(row, "since")));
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
                        new Tiploc(cell(row, "tiploc")),
                        time(first),
                        time(depart.isEmpty() ? first : depart),
                        pass.isEmpty())
                .booked(name(row, "platform"), name(row, "line"), runsRound(cell(row, "activity"))));
    }

    private boolean runsRound(String activity) {
        boolean found = RUN_ROUND.matcher(activity).find();
        if (!found && !activity.isEmpty() && !warnedOfActivity) {
            warnedOfActivity = true;
            warnings.add(file.name() + ": the activity " + BadInput.quote(activity)
                    + " is not read, and nor is any other but run-round, or RR");
        }
        return found;
    }

    /** A spreadsheet may write platform 2 as 2.0. */
    private String name(List<String> row, String column) {
        return Characters.start(cell(row, column).replaceFirst("(?<=^[0-9]{1,3})[.,]0+$", ""), MAX_NAME_LENGTH);
    }

    private double rate(List<String> row, String column, double usual) {
        String text = cell(row, column).replace(',', '.');
        double rate =
                text.isEmpty() ? usual : text.matches("[0-9]?\\.[0-9]{1,20}|[0-9]") ? Double.parseDouble(text) : 0;
        if (rate < LEAST_RATE || rate > MOST_RATE) {
            throw new BadInput(column + ": expected metres per second each second, from " + LEAST_RATE + " to "
                    + MOST_RATE + ", not " + BadInput.quote(cell(row, column)));
        }
        return rate;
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

    private void finishTrain() {
        if (train == null) {
            return;
        }
        if (schedules.size() == MAX_TRAINS) {
            throw file.mistake(trainLine, "a timetable may have up to " + MAX_TRAINS + " trains");
        }
        if (calls.calls().size() < 2 && moves.stands() == null) {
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
                null,
                false,
                moves));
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
        int index = known.contains(column) ? columns.indexOf(column) : -1;
        return index < 0 || index >= row.size() ? "" : row.get(index);
    }
}
