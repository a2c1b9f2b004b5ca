package dev.lineclear.register;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.runtime.internal.enquiry.DelaySource;
import dev.lineclear.runtime.internal.enquiry.Punctuality;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.service.Secret;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.core.env.Environment;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Sums up the trains' timings for the gateway. Values are cut from an entry's text, which is quicker than parsing it. */
@RestController
class PerformanceQueries {
    private static final String TIMINGS = """
            select position, train, type, railway_time, substring(body from '"tiploc":"([A-Z0-9]+)"') as tiploc,
                greatest(0, substring(body from '"lateSeconds":(-?[0-9]+)')::bigint) as late
            from register_entry where type = any (?) and railway_time >= ? and railway_time < ?""";

    private static final String BY_HOUR = """
            select to_char(date_trunc('hour', railway_time), 'YYYY-MM-DD"T"HH24:MI:SS'), count(*),
                count(*) filter (where late < 60), count(*) filter (where late < 300), round(avg(late))
            from (%s) completed group by 1 order by 1""".formatted(TIMINGS);

    /** A headcode starts afresh once its train is completed, or has not been timed for three hours. */
    private static final String BY_PLACE = """
            select case when goes_on then earlier end, tiploc, count(*), sum(late - case when goes_on then was_late else 0 end)
            from (select *, lag(tiploc) over run as earlier, lag(late) over run as was_late,
                    coalesce(lag(type) over run = 'train-timed' and railway_time - lag(railway_time) over run < interval '3 hours', false) as goes_on
                from (%s) timings window run as (partition by train order by position)) steps
            where type = 'train-timed' and late > case when goes_on then was_late else 0 end
            group by 1, 2 order by 4 desc, 1, 2 limit 100""".formatted(TIMINGS);

    private final JdbcTemplate database;
    private final Secret secret;

    PerformanceQueries(JdbcTemplate database, Environment settings) {
        this.database = database;
        secret = new Secret(settings.getProperty(Secret.SETTING));
    }

    @GetMapping(path = Punctuality.PATH, produces = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<byte[]> punctuality(@RequestParam String from, @RequestParam String to, HttpServletRequest request) {
        return answer(request, () -> byHour(database, new RailwayTime(from), new RailwayTime(to)));
    }

    @GetMapping(path = DelaySource.PATH, produces = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<byte[]> delays(@RequestParam String from, @RequestParam String to, HttpServletRequest request) {
        return answer(request, () -> byPlace(database, new RailwayTime(from), new RailwayTime(to)));
    }

    static List<Punctuality> byHour(JdbcTemplate database, RailwayTime from, RailwayTime to) {
        return database.query(
                BY_HOUR,
                (row, number) -> new Punctuality(
                        row.getString(1), row.getLong(2), row.getLong(3), row.getLong(4), row.getLong(5)),
                new String[] {"train-completed"},
                from.dateTime(),
                to.dateTime());
    }

    static List<DelaySource> byPlace(JdbcTemplate database, RailwayTime from, RailwayTime to) {
        return database.query(
                BY_PLACE,
                (row, number) -> new DelaySource(row.getString(1), row.getString(2), row.getLong(3), row.getLong(4)),
                new String[] {"train-timed", "train-completed"},
                from.dateTime(),
                to.dateTime());
    }

    private ResponseEntity<byte[]> answer(HttpServletRequest request, Supplier<List<?>> query) {
        if (!secret.admits(Secret.REGISTER, request.getHeader("Authorization"))) {
            return ResponseEntity.status(HttpStatus.UNAUTHORIZED).build();
        }
        try {
            return ResponseEntity.ok(Json.MAPPER.writeValueAsBytes(query.get()));
        } catch (DataAccessException databaseDown) {
            return ResponseEntity.status(HttpStatus.SERVICE_UNAVAILABLE).build();
        }
    }
}
