package dev.lineclear.launcher.ts2;

import static java.util.Objects.requireNonNull;

import dev.lineclear.launcher.internal.importing.Headcodes;
import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.launcher.internal.importing.TimetableWriter;
import dev.lineclear.launcher.internal.importing.TimetableWriter.Column;
import dev.lineclear.launcher.internal.importing.TimetableWriter.Row;
import dev.lineclear.launcher.ts2.ServiceTimes.Timing;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Writes a simulation's services as a CSV timetable. */
final class Ts2Timetable {
    /** No layout has this place, so a train that is timed there runs off the edge. */
    private static final String OUTSIDE = "TS";

    private static final int LEAVING_SECONDS = 120;

    private final Ts2Services services;
    private final TrackPieces track;
    private final LeftOut leftOut;
    private final Map<String, List<Timing>> journeys = new LinkedHashMap<>();
    private final Map<String, String> headcodes = new HashMap<>();

    Ts2Timetable(Ts2Services services, TrackPieces track, ServiceTimes times, LeftOut leftOut) {
        this.services = services;
        this.track = track;
        this.leftOut = leftOut;
        services.all().forEach((code, lines) -> {
            List<Timing> journey = times.of(code, lines);
            if (journey.isEmpty()) {
                leftOut.add("services with no time at any place that has track", code);
            } else {
                journeys.put(code, journey);
            }
        });
        name();
    }

    int trains() {
        return journeys.size();
    }

    /** A code that is a headcode is kept. Any other becomes the nearest that no other service has. */
    private void name() {
        journeys.keySet().stream().filter(Headcode::isValid).forEach(code -> headcodes.put(code, code));
        Set<String> taken = new HashSet<>(headcodes.values());
        for (String code : Copies.minus(List.copyOf(journeys.keySet()), Headcode::isValid)) {
            headcodes.put(code, Headcodes.nearest(code, taken::add));
            leftOut.add("service codes that are not headcodes, which the notes column keeps", code);
        }
    }

    String csv() {
        TimetableWriter csv = new TimetableWriter("a TS2 simulation", Column.SINCE);
        journeys.entrySet().stream()
                .sorted(Comparator.comparing(
                        journey -> Math.floorMod(journey.getValue().get(0).depart(), RailwayTime.SECONDS_PER_DAY)))
                .forEach(journey -> write(csv, journey.getKey(), journey.getValue()));
        return csv.csv();
    }

    /** A service with one place runs off the layout from there, unless it forms another. */
    private void write(TimetableWriter csv, String code, List<Timing> journey) {
        describe(row(csv, code, journey.get(0)), code);
        journey.stream().skip(1).forEach(timing -> row(csv, code, timing));
        Timing last = journey.get(journey.size() - 1);
        if (journey.size() == 1 && services.next(code).isEmpty()) {
            csv.pass(requireNonNull(headcodes.get(code)), OUTSIDE, last.depart() + LEAVING_SECONDS);
        } else if (journey.size() == 1 && stands(code).isEmpty()) {
            row(csv, code, new Timing(last.line(), last.tiploc(), last.depart(), last.depart()));
        }
    }

    private Row row(TimetableWriter csv, String code, Timing timing) {
        String headcode = requireNonNull(headcodes.get(code));
        String trackCode = timing.line().trackCode();
        Row row = timing.line().stops()
                ? csv.stop(headcode, timing.tiploc().text(), timing.arrive(), timing.depart())
                : csv.pass(headcode, timing.tiploc().text(), timing.depart());
        return row.with(
                services.isPlatform(timing.line().place(), trackCode) ? Column.PLATFORM : Column.LINE, trackCode);
    }

    private void describe(Row first, String code) {
        first.with(Column.FORMS, headcodes.getOrDefault(services.next(code), ""))
                .notes(Headcode.isValid(code) ? "" : code);
        services.stock(code).ifPresent(type -> {
            first.with(Column.METRES, services.metres(code))
                    .with(Column.MPH, Ts2Simulation.mph(Ts2Simulation.number(type, "maxSpeed")));
            rate(first, Column.ACCELERATION, Ts2Simulation.number(type, "stdAccel"));
            rate(first, Column.BRAKING, Ts2Simulation.number(type, "stdBraking"));
        });
        stands(code).ifPresent(id -> {
            first.with(Column.STANDS, id);
            services.train(code)
                    .flatMap(train -> Ts2Services.time(train, "appearTime"))
                    .ifPresent(time -> first.time(Column.SINCE, time));
        });
    }

    private static void rate(Row row, Column column, double rate) {
        if (rate > 0) {
            row.rate(column, rate);
        }
    }

    private Optional<String> stands(String code) {
        return services.train(code)
                .flatMap(train -> track.of(Ts2Simulation.text(train.path("trainHead"), "trackItem")))
                .map(piece -> piece.id);
    }
}
