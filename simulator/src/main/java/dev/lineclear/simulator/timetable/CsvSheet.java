package dev.lineclear.simulator.timetable;

import dev.lineclear.model.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of a CSV file from its header on, split by whichever separator the header has. */
final class CsvSheet {
    private static final List<String> SEPARATORS = List.of(",", ";", "\t", "|");

    /** How people stop a spreadsheet from changing a cell: '0705 or ="0705". */
    private static final Pattern KEPT_AS_TEXT = Pattern.compile("^'(?=[0-9])|^=\"(?=.*\"$)|(?<=^=\".{0,20})\"$");

    private final String text;
    private final int start;
    private final long firstLine;
    private final String separator;

    private CsvSheet(String text, int start, long firstLine, String separator) {
        this.text = text;
        this.start = start;
        this.firstLine = firstLine;
        this.separator = separator;
    }

    /** From the first line that passes a quick test and whose cells are a header. What is above that is a title. */
    static Optional<CsvSheet> find(
            TextFile file, long withinLines, Predicate<String> mayBeHeader, Predicate<List<String>> isHeader) {
        String text = file.text();
        int from = 0;
        for (long number = 1; from < text.length() && number <= withinLines; number++) {
            int end = text.indexOf('\n', from) < 0 ? text.length() : text.indexOf('\n', from);
            String line = text.substring(from, end);
            if (mayBeHeader.test(line)) {
                for (String separator : separatorsIn(line)) {
                    List<String> cells = Stream.of(line.split(Pattern.quote(separator), -1))
                            .map(cell -> plain(cell.strip()).replace("\"", "").strip())
                            .toList();
                    if (!cells.get(0).startsWith("#") && isHeader.test(cells)) {
                        return Optional.of(new CsvSheet(text, from, number, separator));
                    }
                }
            }
            from = end + 1;
        }
        return Optional.empty();
    }

    private static List<String> separatorsIn(String line) {
        return SEPARATORS.stream()
                .filter(line::contains)
                .sorted(Comparator.comparingInt(line::indexOf))
                .toList();
    }

    private static String plain(String cell) {
        return cell.startsWith("'") || cell.startsWith("=")
                ? KEPT_AS_TEXT.matcher(cell).replaceAll("")
                : cell;
    }

    String title() {
        return text.substring(0, start);
    }

    /**
     * Gives each row that is neither empty nor a comment, the header first.
     *
     * @return the start of the row at which it had to stop, because that is not CSV
     */
    Optional<CsvCell> forEachRow(Consumer<List<CsvCell>> reader) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrim(true)
                .setIgnoreEmptyLines(false)
                .get();
        long line = firstLine;
        try (CSVParser rows = CSVParser.parse(new StringReader(text.substring(start)), format)) {
            for (CSVRecord row : rows) {
                List<CsvCell> cells = new ArrayList<>();
                for (String cell : row) {
                    cells.add(new CsvCell(plain(cell), line, cells.size() + 1));
                }
                if (!cells.stream().allMatch(CsvCell::isEmpty)
                        && !cells.get(0).text().startsWith("#")) {
                    reader.accept(cells);
                }
                line = firstLine + rows.getCurrentLineNumber();
            }
            return Optional.empty();
        } catch (IOException | UncheckedIOException e) {
            return Optional.of(new CsvCell("", line, 0));
        }
    }

    /** A short row ends in empty cells. */
    static CsvCell cell(List<CsvCell> row, int index) {
        return index >= 0 && index < row.size()
                ? row.get(index)
                : new CsvCell("", row.get(0).line(), index + 1);
    }
}
