package dev.lineclear.launcher.internal.railos;

import dev.lineclear.launcher.internal.importing.Piece;
import dev.lineclear.launcher.internal.importing.TimetableWriter;
import dev.lineclear.launcher.internal.importing.TimetableWriter.Column;
import dev.lineclear.launcher.internal.importing.TimetableWriter.Row;
import dev.lineclear.launcher.internal.railos.Journeys.Journey;
import dev.lineclear.launcher.internal.railos.Journeys.Visit;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.model.internal.Characters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes the trains as a CSV timetable. */
final class RailOsTimetable {
    private static final double GRAVITY = 9.81;
    private static final double SHARE_AT_RAIL = 0.8;

    /** RailOS trains pull with constant power. Ours get the steady rate that reaches this speed, or their top one, as soon. */
    private static final int MATCHED_KPH = 100;

    private static final double MOST_ACCELERATION = 1.3;
    private static final int LONGEST_NOTE = 200;

    private final RailOsTrack track;
    private final Journeys journeys;
    private final TimetableWriter writer = new TimetableWriter("a RailOS timetable", Column.MIDNIGHTS);

    /** The new trains that stand in each track circuit when they start. */
    private final Map<String, List<Train>> stabled;

    RailOsTimetable(Trains trains, Journeys journeys, RailOsTrack track) {
        this.track = track;
        this.journeys = journeys;
        stabled = trains.all.stream()
                .filter(train -> train.from == null && train.service.startsStanding)
                .collect(Collectors.groupingBy(train -> stands(train).circuit));
        trains.all.forEach(this::write);
    }

    String csv() {
        return writer.csv();
    }

    private Piece stands(Train train) {
        return Provision.standingPlace(journeys.of(train), track).piece();
    }

    private void write(Train train) {
        Journey journey = journeys.of(train);
        List<Row> rows = new ArrayList<>();
        for (Visit visit : journey.visits()) {
            rows.add(row(train, visit));
            List<Train> portions = train.portions.entrySet().stream()
                    .filter(split ->
                            train.service.calls.get(split.getKey().call()).equals(visit.call()))
                    .map(Map.Entry::getValue)
                    .toList();
            for (int index = 0; index < portions.size(); index++) {
                if (index > 0) {
                    // A row names one portion, so the stop is written again for each of the others.
                    rows.add(writer.stop(
                            train.headcode,
                            visit.place().tiploc().text(),
                            train.at(visit.call().depart),
                            train.at(visit.call().depart)));
                }
                rows.get(rows.size() - 1).with(Column.DIVIDES, portions.get(index).headcode);
            }
        }
        Row first = rows.get(0)
                .with(Column.FORMS, train.forms == null ? "" : train.forms.headcode)
                .with(Column.JOINS, train.joins == null ? "" : train.joins.headcode)
                .notes(Characters.start(
                        ((train.ref().equals(train.headcode) ? "" : train.ref() + " ") + train.service.description)
                                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                                .strip(),
                        LONGEST_NOTE));
        describeStock(first, train);
        int day = train.at(journey.visits().get(0).call().arrive) / RailwayTime.SECONDS_PER_DAY;
        first.with(Column.MIDNIGHTS, day == 0 ? "" : day);
        if (train.from == null || rows.size() == 1) {
            first.with(Column.STANDS, stands(train).id)
                    .time(Column.SINCE, Math.max(since(train), day * RailwayTime.SECONDS_PER_DAY));
        }
    }

    private Row row(Train train, Visit visit) {
        String tiploc = visit.place().tiploc().text();
        return visit.call().stops
                ? writer.stop(train.headcode, tiploc, train.at(visit.call().arrive), train.at(visit.call().depart))
                : writer.pass(train.headcode, tiploc, train.at(visit.call().arrive));
    }

    /** RailOS lets several trains start in one siding. Here each is put on once those that leave before it have gone. */
    private int since(Train train) {
        int leaves = leaves(train);
        return stabled.getOrDefault(stands(train).circuit, List.of()).stream()
                .mapToInt(this::leaves)
                .filter(other -> other < leaves)
                .reduce(train.starts(), Math::max);
    }

    private int leaves(Train train) {
        return train.at(journeys.of(train).visits().get(0).call().depart);
    }

    private static void describeStock(Row row, Train train) {
        row.with(Column.METRES, Math.min(train.metres, PlaceTrain.MAX_LENGTH_METRES));
        Service.Stock stock = train.stock;
        if (stock != null) {
            int kph = Math.max(RailwayFile.LEAST_KPH, stock.kph());
            double speed = Math.min(MATCHED_KPH, kph) / 3.6;
            row.with(Column.MPH, RailwayFile.mph(kph))
                    .rate(
                            Column.ACCELERATION,
                            Math.min(
                                    MOST_ACCELERATION,
                                    2 * SHARE_AT_RAIL * stock.kilowatts() / (stock.tonnes() * speed)))
                    .rate(Column.BRAKING, GRAVITY * stock.brakeTonnes() / stock.tonnes());
        }
    }
}
