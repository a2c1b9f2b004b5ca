package dev.lineclear.launcher.bench;

import dev.lineclear.launcher.generate.Generated;
import dev.lineclear.model.layout.Layout;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.HdrHistogram.Histogram;

/** How soon commands are answered, and how many can be, on a hundred boxes with no trains. */
final class CommandTrial {
    private static final int BOXES = 100;
    private static final int LIGHT_PER_SECOND = 50;
    private static final int HEAVY_PER_SECOND = 200;
    private static final int SENDERS = 32;

    /** The latencies are taken turn about, so that a noisy moment falls on the floor as much as on the railway. */
    private static final int TURNS = 3;

    private final Trial trial;
    private final Rig rig;
    private final Layout layout;
    private final BareKafka bare;
    private final List<Drill> drills;
    private final AtomicInteger given = new AtomicInteger();

    private CommandTrial(Trial trial, Rig rig, BareKafka bare) {
        this.trial = trial;
        this.rig = rig;
        this.bare = bare;
        layout = rig.folder().layout();
        drills = layout.boxes().stream()
                .map(box -> Drill.mixed(layout, box.id()))
                .toList();
    }

    static void run(Trial trial, Figures figures) {
        Path layout = trial.write("commands", Generated.of(trial.boxes(BOXES), 1));
        try (Rig rig = new Rig(trial, layout.toString(), "--no-trains", "--no-auto");
                BareKafka bare = new BareKafka(rig.kafka())) {
            CommandTrial commands = new CommandTrial(trial, rig, bare);
            commands.warmUp();
            commands.latencies(figures);
            commands.throughput(figures);
        }
    }

    private void warmUp() {
        trial.progress().accept("Warming up for " + trial.warmUp().toSeconds() + " s");
        Duration share = trial.warmUp().dividedBy(7 * TURNS);
        try (Offers offers = new Offers(rig.api(), layout)) {
            for (int turn = 0; turn < TURNS; turn++) {
                Shifts.work(rig, drills, Shifts.Clients.ONE, share.multipliedBy(2));
                Shifts.work(rig, drills, Shifts.Clients.AT_EACH_BOX, share);
                Pace.flatOut(share, bare::transaction);
                Pace.flatOut(share, this::command);
                Pace.flatOut(share.multipliedBy(2), offers::offer);
            }
        }
    }

    private long command() {
        Drill drill = drills.get(given.getAndIncrement() % drills.size());
        synchronized (drill) {
            rig.api().command(drill.box(), drill.next());
        }
        return System.nanoTime();
    }

    private void latencies(Figures figures) {
        trial.progress().accept("Timing commands at a fixed rate");
        Histogram floor = Figures.nanoseconds();
        Histogram command = Figures.nanoseconds();
        Histogram offer = Figures.nanoseconds();
        Histogram loaded = Figures.nanoseconds();
        Duration length = trial.measuring().dividedBy(TURNS);
        for (int turn = 0; turn < TURNS; turn++) {
            Pace.steadily(LIGHT_PER_SECOND, length, 1, bare::transaction, floor);
            Pace.steadily(LIGHT_PER_SECOND, length, SENDERS, this::command, command);
            try (Offers offers = new Offers(rig.api(), layout)) {
                Pace.steadily(LIGHT_PER_SECOND, length, SENDERS, offers::offer, offer);
                Pace.steadily(HEAVY_PER_SECOND, length, SENDERS, offers::offer, loaded);
            }
        }
        figures.latency("floor", "Bare Kafka transaction to a committed reader", floor);
        figures.latency("command", "REST command to durable reply", command);
        figures.add(
                "commandFloors",
                "That median, over the floor's",
                Figures.millis(command, 50) / Figures.millis(floor, 50),
                "times");
        figures.latency("offerToWatcher", "Offer at one box to a watcher of the next", offer);
        figures.add(
                "offerFloors",
                "That median, over the floor's",
                Figures.millis(offer, 50) / Figures.millis(floor, 50),
                "times");
        figures.latency(
                "loadedOfferToWatcher",
                "The same at " + HEAVY_PER_SECOND + " a second, and not " + LIGHT_PER_SECOND,
                loaded);
    }

    private void throughput(Figures figures) {
        trial.progress().accept("Working " + drills.size() + " boxes flat out");
        Shifts.Result mixed = Shifts.work(rig, drills, Shifts.Clients.ONE, trial.measuring());
        Shifts.Result apart = Shifts.work(rig, drills, Shifts.Clients.AT_EACH_BOX, trial.measuring());
        Shifts.Result routes = Shifts.work(
                rig,
                layout.boxes().stream()
                        .map(box -> Drill.routes(layout, box.id()))
                        .toList(),
                Shifts.Clients.ONE,
                trial.measuring());
        bare.recordsPerSecond(trial.measuring().dividedBy(10));
        double records = bare.recordsPerSecond(trial.measuring().dividedBy(5));
        figures.count("commandBoxes", "Boxes worked", drills.size());
        figures.add("commandsPerSecond", "Commands over one WebSocket, all in the register", mixed.perSecond(), "/s");
        figures.add("entriesPerCommand", "Register entries for each", (double) mixed.entries() / mixed.commands(), "");
        figures.add("registerBehindSeconds", "The register's lag at the end", mixed.registerBehindSeconds(), "s");
        figures.add("routeCommandsPerSecond", "The same, only setting and cancelling routes", routes.perSecond(), "/s");
        figures.add(
                "watchedCommandsPerSecond",
                "The mixed ones, on a stream for each box with all its news",
                apart.perSecond(),
                "/s");
        figures.add("bareRecordsPerSecond", "Bare Kafka records, 1,000 to a transaction", records, "/s");
        figures.add("percentOfBare", "Commands as a share of that", 100 * mixed.perSecond() / records, "%");
    }
}
