package dev.lineclear.launcher.internal.railos;

import static java.util.Objects.requireNonNull;

import dev.lineclear.launcher.internal.railos.Service.Split;
import dev.lineclear.launcher.internal.railos.Service.Stock;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Follows stock through splits and joins, to learn what each train starts with. */
final class StockSharing {
    /** A RailOS train has no length. This is short enough for any siding, and long enough to divide. */
    private static final int METRES = 40;

    private static final int LEAST_METRES = 10;

    /** How far to follow trains that are themselves joined before they join another. They may do so in a ring. */
    private static final int MOST_JOINS = 8;

    private record Formation(@Nullable Stock stock, int metres) {
        Formation and(Formation other) {
            Stock theirs = other.stock;
            return new Formation(
                    stock == null || theirs == null
                            ? stock
                            : new Stock(
                                    Math.min(stock.kph(), theirs.kph()),
                                    stock.tonnes() + theirs.tonnes(),
                                    stock.brakeTonnes() + theirs.brakeTonnes(),
                                    stock.kilowatts() + theirs.kilowatts()),
                    metres + other.metres);
        }

        Formation share(double mass, double power, int length) {
            return new Formation(
                    stock == null
                            ? null
                            : new Stock(
                                    stock.kph(),
                                    Math.max(1, stock.tonnes() * mass),
                                    stock.brakeTonnes() * mass,
                                    stock.kilowatts() * power),
                    Math.max(LEAST_METRES, length));
        }
    }

    /** The trains that join each, earliest first. */
    private final Map<Train, List<Train>> joiners;

    private StockSharing(List<Train> trains) {
        joiners = trains.stream()
                .filter(train -> train.joins != null)
                .sorted(Comparator.comparingInt(train -> train.at(train.service.ends)))
                .collect(Collectors.groupingBy(train -> requireNonNull(train.joins)));
    }

    /** The trains are in the order that they start, so those that bring or join one's stock have theirs already. */
    static void share(List<Train> trains) {
        StockSharing sharing = new StockSharing(trains);
        for (Train train : trains) {
            Train from = train.from;
            if (from == null) {
                give(train, atStart(train));
            } else if (train.equals(from.forms)) {
                give(train, sharing.atEnd(from, MOST_JOINS, (portion, formation) -> {}));
            } else {
                sharing.atEnd(from, MOST_JOINS, (portion, formation) -> {
                    if (portion.equals(train)) {
                        give(train, formation);
                    }
                });
            }
        }
    }

    private static void give(Train train, Formation formation) {
        train.stock = formation.stock();
        train.metres = formation.metres();
    }

    private static Formation atStart(Train train) {
        return train.metres == 0
                ? new Formation(train.service.stock, METRES)
                : new Formation(train.stock, train.metres);
    }

    private Formation atEnd(Train train, int joins, BiConsumer<Train, Formation> detached) {
        Deque<Train> coming = new ArrayDeque<>(joins == 0 ? List.of() : joiners.getOrDefault(train, List.of()));
        Formation formation = atStart(train);
        for (Map.Entry<Split, Train> each : train.portions.entrySet()) {
            Split split = each.getKey();
            formation = joinedBy(train.at(split.time()), coming, formation, joins);
            int whole = formation.metres();
            Formation portion = formation.share(
                    split.mass(), split.power(), (int) Math.min(whole - LEAST_METRES, whole * split.mass()));
            detached.accept(each.getValue(), portion);
            formation = formation.share(1 - split.mass(), 1 - split.power(), whole - portion.metres());
        }
        return joinedBy(Integer.MAX_VALUE, coming, formation, joins);
    }

    private Formation joinedBy(int time, Deque<Train> coming, Formation formation, int joins) {
        Formation whole = formation;
        while (!coming.isEmpty() && coming.element().at(coming.element().service.ends) <= time) {
            whole = whole.and(atEnd(coming.remove(), joins - 1, (portion, detached) -> {}));
        }
        return whole;
    }
}
