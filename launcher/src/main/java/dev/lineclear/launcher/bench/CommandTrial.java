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
    private final BenchRailway railway;
    private final Layout layout;
    private final BareKafka bare;
    private final List<CommandCycle> drills;
    private final AtomicInteger given = new AtomicInteger();

    private CommandTrial(Trial trial, BenchRailway railway, BareKafka bare) {
        this.trial = trial;
        this.railway = railway;
        this.bare = bare;
        layout = railway.folder().layout();
        drills = layout.boxes().stream()
                .map(box -> CommandCycle.mixed(layout, box.id()))
                .toList();
    }

    static void run(Trial trial, Figures figures) {
        Path layout = trial.write("commands", Generated.of(trial.boxes(BOXES), 1));
        try (BenchRailway railway = new BenchRailway(trial, layout.toString(), "--no-trains", "--no-auto");
                BareKafka bare = new BareKafka(railway.kafka())) {
            CommandTrial commands = new CommandTrial(trial, railway, bare);
            commands.warmUp();
            commands.latencies(figures);
            commands.throughput(figures);
        }
    }

    private void warmUp() {
        trial.progress().accept("Warming up for " + trial.warmUp().toSeconds() + " s");
        Duration share = trial.warmUp().dividedBy(7 * TURNS);
        try (OfferLatency offerLatency = new OfferLatency(railway.api(), layout)) {
            for (int turn = 0; turn < TURNS; turn++) {
                ClosedLoopLoad.work(railway, drills, ClosedLoopLoad.Clients.ONE, share.multipliedBy(2));
                ClosedLoopLoad.work(railway, drills, ClosedLoopLoad.Clients.AT_EACH_BOX, share);
                LoadGenerators.flatOut(share, bare::transaction);
                LoadGenerators.flatOut(share, this::command);
                LoadGenerators.flatOut(share.multipliedBy(2), offerLatency::offer);
            }
        }
    }

    private long command() {
        CommandCycle cycle = drills.get(given.getAndIncrement() % drills.size());
        synchronized (cycle) {
            railway.api().command(cycle.box(), cycle.next());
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
            LoadGenerators.steadily(LIGHT_PER_SECOND, length, 1, bare::transaction, floor);
            LoadGenerators.steadily(LIGHT_PER_SECOND, length, SENDERS, this::command, command);
            try (OfferLatency offerLatency = new OfferLatency(railway.api(), layout)) {
                LoadGenerators.steadily(LIGHT_PER_SECOND, length, SENDERS, offerLatency::offer, offer);
                LoadGenerators.steadily(HEAVY_PER_SECOND, length, SENDERS, offerLatency::offer, loaded);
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
        ClosedLoopLoad.Result mixed =
                ClosedLoopLoad.work(railway, drills, ClosedLoopLoad.Clients.ONE, trial.measuring());
        ClosedLoopLoad.Result apart =
                ClosedLoopLoad.work(railway, drills, ClosedLoopLoad.Clients.AT_EACH_BOX, trial.measuring());
        ClosedLoopLoad.Result routes = ClosedLoopLoad.work(
                railway,
                layout.boxes().stream()
                        .map(box -> CommandCycle.routes(layout, box.id()))
                        .toList(),
                ClosedLoopLoad.Clients.ONE,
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
