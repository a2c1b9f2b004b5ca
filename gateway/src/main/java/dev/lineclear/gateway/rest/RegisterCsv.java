package dev.lineclear.gateway.rest;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import tools.jackson.databind.JsonNode;

/** The register as a spreadsheet opens it. */
final class RegisterCsv {
    private static final List<String> COLUMNS = List.of(
            "time", "box", "node", "sequence", "type", "actor", "train", "section", "text", "rules", "event", "hash");

    /** A spreadsheet would run a cell that begins like this. */
    private static final Pattern FORMULA = Pattern.compile("(?s)[\\t\\r\\n].*|\\s*[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20].*");

    private final CSVPrinter csv;

    RegisterCsv(Writer out) throws IOException {
        // Without a byte-order mark, Excel does not read UTF-8.
        out.write('\uFEFF');
        // Every cell is quoted, as some spreadsheets also split at semicolons.
        csv = new CSVPrinter(
                out,
                CSVFormat.RFC4180
                        .builder()
                        .setQuoteMode(org.apache.commons.csv.QuoteMode.ALL)
                        .get());
        csv.printRecord(COLUMNS);
    }

    void write(JsonNode entry) throws IOException {
        csv.printRecord(COLUMNS.stream()
                .map(column -> cell(entry, column))
                .map(text -> FORMULA.matcher(text).matches() ? "'" + text : text));
    }

    private static String cell(JsonNode entry, String column) {
        JsonNode event = entry.path("event");
        return switch (column) {
            case "text" ->
                event.path("text").asString(event.at("/refusal/detail").asString(""));
            case "rules" ->
                entry.path("rules").valueStream().map(JsonNode::asString).collect(joining(" "));
            case "event" -> event.toString();
            default -> entry.path(column).asString("");
        };
    }
}
