package dev.lineclear.launcher;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.BlockCommand.Accept;
import dev.lineclear.model.command.BlockCommand.Cancel;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.SetRoute;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.Outcome;
import dev.lineclear.proof.Simulation;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.memory.MemoryRailway;
import dev.lineclear.simulator.SimulatorSettings;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.Timetable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The rules in memory, on the junction layout, with all that follows from each command. {@code mvn -Pjmh test} runs it. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 6, time = 2)
@Measurement(iterations = 10, time = 1)
// A heap that is still growing is timed in page faults.
@Fork(
        value = 1,
        jvmArgs = {"-XX:+UseParallelGC", "-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch"})
public class RulesBenchmark {
    private static final BoxId CENTRAL = new BoxId("central");
    private static final BoxId WESTBY = new BoxId("westby");
    private static final SignalId HOME = new SignalId("central-west-down-home");
    private static final SectionId SECTION = new SectionId("westby-central-west-down");
    private static final Command SET = new SetRoute(HOME, "central-down-starter", null);
    private static final Command PUT_BACK = new WorkSignal(HOME, Lever.ON);
    private static final Command OFFER = new Offer(SECTION, new Headcode("2N01"));
    private static final Command TOO_SOON = new WorkSignal(new SignalId("westby-down-starter"), Lever.OFF);

    private MemoryRailway railway;
    private Entry last;
    private byte[] written;

    @Setup
    public void open() {
        DayPlan plan = DayPlan.of(LayoutFiles.load("junction"), Timetable.empty(SimulatorSettings.USUAL_DATE));
        railway = new Simulation(plan, plan.opening(), box -> false, 0, record -> {
                    if (record instanceof Entry entry) {
                        last = entry;
                    }
                })
                .railway();
        give(WESTBY, OFFER, Outcome.DONE);
        written = Json.MAPPER.writeValueAsBytes(last);
    }

    private long give(BoxId box, Command command, Outcome expected) {
        Entry before = last;
        var answer = railway.send(box, command, "benchmark");
        railway.settle();
        LogRecord.Answer given = answer.get().orElseThrow();
        if (given.outcome() != expected
                || (before.sequence() == last.sequence() && before.node().equals(last.node()))) {
            throw new IllegalStateException("this is not the work that was meant to be timed: " + given);
        }
        return given.sequence();
    }

    @Benchmark
    public long setAndCancelARoute() {
        return give(CENTRAL, SET, Outcome.DONE) + give(CENTRAL, PUT_BACK, Outcome.DONE);
    }

    @Benchmark
    public long offerAcceptAndCancelATrain() {
        return give(WESTBY, OFFER, Outcome.DONE)
                + give(CENTRAL, new Accept(SECTION), Outcome.DONE)
                + give(WESTBY, new Cancel(SECTION, null), Outcome.DONE);
    }

    @Benchmark
    public long refuseASignal() {
        return give(WESTBY, TOO_SOON, Outcome.REFUSED);
    }

    @Benchmark
    public byte[] writeAnEntry() {
        return Json.MAPPER.writeValueAsBytes(last);
    }

    @Benchmark
    public LogRecord readAnEntry() {
        return Json.read(written, LogRecord.class);
    }
}
