package dev.lineclear.launcher;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Tiploc;
import dev.lineclear.simulator.SimulatorSettings;
import dev.lineclear.simulator.timetable.Schedule;
import dev.lineclear.simulator.timetable.TimeOfDay;
import dev.lineclear.simulator.timetable.Timetable;
import dev.lineclear.simulator.timetable.TimetableFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "timetable", description = "List the trains in a timetable that start on a date.")
final class TimetableCommand implements Callable<Integer> {
    private record TrainRow(
            String uid,
            Headcode headcode,
            int mph,
            int metres,
            @Nullable String forms,
            boolean asRequired,
            List<CallRow> calls) {}

    private record CallRow(
            Tiploc tiploc,
            @Nullable String name,
            @Nullable RailwayTime arrive,
            @Nullable RailwayTime depart,
            @Nullable RailwayTime pass) {}

    @Parameters(paramLabel = "FILE", description = "CIF, SCHEDULE JSON or CSV.")
    Path file;

    @Mixin
    TimetableOptions day;

    @Mixin
    Output output;

    @Override
    public Integer call() {
        Timetable timetable = TimetableFiles.read(
                Stream.concat(Stream.of(file), day.updates.stream()).toList(),
                day.date,
                SimulatorSettings.USUAL_DATE,
                output::progress);
        output.warn(timetable.warnings());
        RailwayTime midnight = RailwayTime.midnight(timetable.date());
        // A CSV file may write its places by name alone, and then their TIPLOCs are made up.
        Map<Tiploc, String> names = timetable.daily() ? timetable.placeNames() : Map.of();
        List<TrainRow> trains = timetable.schedules().stream()
                .map(schedule -> row(schedule, midnight, names))
                .toList();
        output.result(Map.of("date", timetable.date().toString(), "trains", trains), out -> {
            Output.table(
                    out,
                    List.of("Train", "UID", "From", "Depart", "To", "Arrive", "Runs"),
                    timetable.schedules().stream()
                            .map(schedule -> summary(schedule, names))
                            .toList());
            out.println(trains.size()
                    + (trains.size() == 1 ? " train" : " trains")
                    + (timetable.daily() ? " every day" : " on " + timetable.date()));
        });
        return Lineclear.OK;
    }

    private static List<String> summary(Schedule schedule, Map<Tiploc, String> names) {
        Schedule.Call first = schedule.calls().get(0);
        Schedule.Call last = schedule.calls().get(schedule.calls().size() - 1);
        return List.of(
                schedule.headcode().text(),
                schedule.uid(),
                names.getOrDefault(first.tiploc(), first.tiploc().text()),
                TimeOfDay.format(first.depart()),
                names.getOrDefault(last.tiploc(), last.tiploc().text()),
                TimeOfDay.format(last.arrive()),
                schedule.asRequired() ? "as required" : "");
    }

    private static TrainRow row(Schedule schedule, RailwayTime midnight, Map<Tiploc, String> names) {
        List<CallRow> calls = new ArrayList<>();
        for (Schedule.Call call : schedule.calls()) {
            calls.add(new CallRow(
                    call.tiploc(),
                    names.get(call.tiploc()),
                    call.stops() && !calls.isEmpty() ? midnight.plus(call.arrive()) : null,
                    call.stops() && calls.size() < schedule.calls().size() - 1 ? midnight.plus(call.depart()) : null,
                    call.stops() ? null : midnight.plus(call.depart())));
        }
        return new TrainRow(
                schedule.uid(),
                schedule.headcode(),
                schedule.stock().mph(),
                schedule.stock().lengthMetres(),
                schedule.forms(),
                schedule.asRequired(),
                calls);
    }
}
