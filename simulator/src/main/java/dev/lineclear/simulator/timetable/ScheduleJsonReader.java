package dev.lineclear.simulator.timetable;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lineclear.model.BadInput;
import dev.lineclear.runtime.json.Json;
import java.io.IOException;
import java.io.Reader;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Reads Network Rail's SCHEDULE feed, which has one JSON object to a line. */
final class ScheduleJsonReader {
    private static final Set<String> UNUSED_RECORDS = Set.of("JsonTimetableV1", "TiplocV1", "EOF");
    private static final int MAX_LINE_LENGTH = 1_000_000;
    private static final int MAX_FIELD_LENGTH = 40;
    private static final int DATE_LENGTH = 10;

    private ScheduleJsonReader() {}

    static void read(String file, Reader in, NationalDay day) throws IOException {
        RecordLines lines = new RecordLines(file, in, MAX_LINE_LENGTH);
        lines.forEach(line -> {
            JsonNode record = parse(line);
            if (record.has("JsonScheduleV1")) {
                schedule(record.path("JsonScheduleV1"), day);
            } else if (record.has("JsonAssociationV1")) {
                day.add(association(record.path("JsonAssociationV1")));
            } else if (UNUSED_RECORDS.stream().noneMatch(record::has)) {
                lines.passOver();
            }
        });
        lines.warning().ifPresent(day::warn);
    }

    private static JsonNode parse(String line) {
        try {
            return Json.parse(line.getBytes(UTF_8));
        } catch (BadInput e) {
            throw new BadInput(
                    e.reason().replace("at line 1, ", "at ") + "; a SCHEDULE file has one whole record on each line",
                    e);
        }
    }

    private static void schedule(JsonNode schedule, NationalDay day) {
        JsonNode segment = schedule.path("schedule_segment");
        Journey journey = day.add(new ScheduleHeader(
                text(schedule, "CIF_train_uid"),
                validity(schedule, "schedule_start_date", "schedule_end_date", "schedule_days_runs"),
                text(schedule, "train_status"),
                text(segment, "CIF_train_category"),
                text(segment, "signalling_id"),
                text(segment, "CIF_speed")));
        if (journey != null) {
            for (JsonNode place : segment.path("schedule_location")) {
                journey.add(day.call(
                        text(place, "tiploc_code"),
                        text(place, "arrival"),
                        text(place, "departure"),
                        text(place, "pass")));
            }
        }
    }

    private static NationalDay.Association association(JsonNode record) {
        return new NationalDay.Association(
                text(record, "main_train_uid"),
                text(record, "assoc_train_uid"),
                text(record, "location"),
                validity(record, "assoc_start_date", "assoc_end_date", "assoc_days"),
                text(record, "category").equals("NP")
                        && text(record, "date_indicator").equals("S"));
    }

    private static Validity validity(JsonNode record, String from, String until, String days) {
        // The feed spells this field with a small c in some deletions.
        char planning = (text(record, "CIF_stp_indicator") + text(record, "cif_stp_indicator") + " ").charAt(0);
        return text(record, "transaction_type").equalsIgnoreCase("delete")
                ? Validity.never(date(record, from), planning)
                : new Validity(date(record, from), date(record, until), text(record, days), planning);
    }

    /** An association's dates have a time after them. */
    private static LocalDate date(JsonNode record, String field) {
        String text = text(record, field);
        try {
            return LocalDate.parse(text.substring(0, Math.min(DATE_LENGTH, text.length())));
        } catch (DateTimeParseException e) {
            throw new BadInput(field + ": " + BadInput.quote(text) + " is not a date: expected YYYY-MM-DD", e);
        }
    }

    private static String text(JsonNode record, String field) {
        JsonNode value = record.path(field);
        String text = value.isString() || value.isNumber() ? value.asString().strip() : "";
        if (text.length() > MAX_FIELD_LENGTH) {
            throw new BadInput(field + " is over " + MAX_FIELD_LENGTH + " characters long");
        }
        return text;
    }
}
