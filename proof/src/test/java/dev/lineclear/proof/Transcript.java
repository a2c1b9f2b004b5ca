package dev.lineclear.proof;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.scenario.Scenario;
import dev.lineclear.rules.SectionReport;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.procedure.NextSteps;
import dev.lineclear.runtime.json.Json;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** All that can be seen of a scenario from outside: its entries and answers, and what the boxes show after each line. */
final class Transcript {
    private final Layout layout;
    private final Consumer<String> out;
    private boolean changed;

    private Transcript(Layout layout, Consumer<String> out) {
        this.layout = layout;
        this.out = out;
    }

    /** Gives what was found at the line that failed, if one did. */
    static Optional<String> play(List<String> scenario, Function<String, Layout> layouts, Consumer<String> out) {
        Iterator<String> lines = scenario.stream()
                .map(line -> line.replaceFirst("#.*", "").strip().replaceAll("\\s+", " "))
                .filter(line -> !line.isEmpty() && !line.startsWith("shows ") && !line.startsWith("format "))
                .iterator();
        Layout layout = layouts.apply(lines.next().substring("layout ".length()));
        Transcript transcript = new Transcript(layout, out);
        return Scenario.playAsWritten(
                layout,
                (plan, railway) -> {
                    transcript.look(railway);
                    return lines.hasNext() ? Optional.of(lines.next()) : Optional.empty();
                },
                transcript::read);
    }

    private void read(LogRecord record) {
        if (record instanceof LogRecord.Entry entry) {
            changed = true;
            out.accept(entry.time().timeOfDay() + " " + entry.node() + " " + entry.to() + " " + entry.rules() + " "
                    + Json.write(entry.event()));
        } else if (record instanceof LogRecord.Answer answer) {
            out.accept(answer.node() + " " + answer.outcome());
        }
    }

    private void look(Simulation simulation) {
        if (!changed) {
            return;
        }
        changed = false;
        Function<BoxId, Frame> frames = box -> new Frame(
                layout,
                box,
                simulation.railway().state(NodeId.interlocking(box), InterlockingState.class),
                simulation.now());
        layout.boxes()
                .forEach(box -> NextSteps.at(frames.apply(box.id()))
                        .forEach(step ->
                                out.accept(box.id() + " next " + Json.write(step.command()) + " " + step.refusal())));
        layout.sections()
                .forEach(section -> out.accept(Json.write(SectionReport.of(
                        section, box -> simulation.railway().state(NodeId.block(box), BlockState.class), frames))));
    }
}
