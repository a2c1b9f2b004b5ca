package dev.lineclear.simulator.timetable;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lineclear.model.BadInput;
import dev.lineclear.runtime.json.Json;
import java.io.IOException;
import java.io.Reader;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import tools.jackson.databind.JsonNode;

/** Reads Network Rail's SCHEDULE feed, which has one JSON object to a line. */
final class ScheduleJsonReader {
    private static final String FORMAT = "SCHEDULE JSON";
    private static final int MAX_LINE_LENGTH = 1_000_000;
    private static final int MAX_FIELD_LENGTH = 40;
    private static final int DATE_LENGTH = 10;

    private final RecordLines lines;
    private final NationalSchedules day;
    private Extract extract;
    private boolean begun;
    private boolean ended;

    private ScheduleJsonReader(String file, RecordLines lines, NationalSchedules day) {
        this.lines = lines;
        this.day = day;
        extract = new Extract(file, FORMAT, "", true, "", "", null);
    }

    static Extract read(String file, Reader in, NationalSchedules day) throws IOException {
        RecordLines lines = new RecordLines(file, in, MAX_LINE_LENGTH);
        ScheduleJsonReader reader = new ScheduleJsonReader(file, lines, day);
        lines.forEach(reader::take);
        lines.warning().ifPresent(day::warn);
        if (!reader.ended) {
            day.warn(file + " has no trailer (an EOF record) at its end, so it may have been cut short");
        }
        return reader.extract;
    }

    /** If even the first line is not a record, the file is in some other form. */
    private void take(String line) {
        ended = false;
        if (begun) {
            lines.attempt(() -> take(parse(line)), why -> day.leaveOut("a record", why));
        } else {
            take(parse(line));
        }
        begun = true;
    }

    private void take(JsonNode record) {
        if (record.has("JsonScheduleV1")) {
            schedule(record.path("JsonScheduleV1"));
        } else if (record.has("JsonAssociationV1")) {
            lines.attempt(
                    () -> day.add(association(record.path("JsonAssociationV1"))),
                    why -> day.leaveOut("an association", why));
        } else if (record.has("JsonTimetableV1")) {
            extract = header(record.path("JsonTimetableV1"));
        } else if (record.has("EOF")) {
            ended = true;
        } else if (record.has("TiplocV1")) {
            day.namePlace(
                    record.at("/TiplocV1/tiploc_code").stringValue(""),
                    record.at("/TiplocV1/tps_description").stringValue(""));
        } else {
            lines.passOver();
        }
    }

    /** A full extract and each update after it are numbered in one sequence. */
    private Extract header(JsonNode header) {
        JsonNode about = header.path("Metadata");
        long number = about.path("sequence").asLong(-1);
        return new Extract(
                extract.file(),
                FORMAT,
                text(header, "owner"),
                !text(about, "type").equalsIgnoreCase("full"),
                number < 0 ? "" : Long.toString(number),
                number < 0 ? "" : Long.toString(number - 1),
                null);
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

    private void schedule(JsonNode schedule) {
        JsonNode segment = schedule.path("schedule_segment");
        String uid = text(schedule, "CIF_train_uid");
        String status = text(schedule, "train_status");
        String category = text(segment, "CIF_train_category");
        lines.attempt(
                () -> {
                    CallsBuilder calls = day.add(new ScheduleHeader(
                            uid,
                            validity(schedule, "schedule_start_date", "schedule_end_date", "schedule_days_runs"),
                            status,
                            category,
                            text(segment, "signalling_id"),
                            text(segment, "CIF_speed"),
                            text(segment, "CIF_operating_characteristics")));
                    if (calls != null) {
                        lines.attempt(
                                () -> segment.path("schedule_location").forEach(place -> calls.add(call(place))),
                                calls::spoil);
                    }
                },
                why -> {
                    if (ScheduleHeader.isTrain(status, category)) {
                        day.leaveOutUnread(uid, why);
                    }
                });
    }

    private Schedule.Call call(JsonNode place) {
        return day.booked(
                day.call(
                        text(place, "tiploc_code"),
                        text(place, "arrival"),
                        text(place, "departure"),
                        text(place, "pass")),
                text(place, "platform"),
                text(place, "line"),
                text(place, "path"),
                false);
    }

    private static NationalSchedules.Association association(JsonNode record) {
        return new NationalSchedules.Association(
                text(record, "main_train_uid"),
                text(record, "assoc_train_uid"),
                text(record, "location"),
                validity(record, "assoc_start_date", "assoc_end_date", "assoc_days"),
                text(record, "category") + text(record, "date_indicator"));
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
