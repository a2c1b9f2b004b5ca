package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.SectionId;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.SectionReport;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.simulator.plan.DayPlan;
import java.util.LinkedHashSet;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each section's reports through the first hours of a day, as a dashboard would be given them. */
class SectionReportTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        three-boxes | a-b-up | normal [] {}; line-clear [] 2H04 accepted {}; train-on-line [2H04] 2H04 entered {}
            st-ives | st-erth-st-ives | normal [] {staff=st-erth}; staff-out [] 2A00 accepted {staff=2A00}; train-in-section [2A00] 2A00 entered {staff=2A00}
            junction | central-north-northfield-down | clear [] {slot:northfield=normal}; route-set [] {slot:northfield=given}; occupied [2N01] {slot:northfield=given}
            junction | northfield-highmoor | train-accepted [] 2N01 accepted {switch:highmoor=accept, switch:northfield=normal}; train-in-section [2N01] 2N01 entered {switch:highmoor=accept, switch:northfield=normal}
        """)
    void aSectionIsReportedAtEachStageOfATrain(String layout, String id, String expected) {
        DayPlan plan = DayTest.plan(layout);
        Section section = plan.layout().section(new SectionId(id));
        Simulation day = new Simulation(plan, plan.opening(), box -> true, 0, record -> {});
        Set<String> seen = new LinkedHashSet<>();
        while (seen.size() < 5) {
            SectionReport report = SectionReport.of(
                    section,
                    box -> day.railway().state(NodeId.block(box), BlockState.class),
                    box -> new Frame(
                            plan.layout(),
                            box,
                            day.railway().state(NodeId.interlocking(box), InterlockingState.class),
                            day.now()));
            seen.add(report.state() + " " + report.trains()
                    + (report.movement() == null ? "" : " " + report.movement().words() + " " + report.stage()) + " "
                    + report.equipment());
            day.step();
        }
        assertThat(String.join("; ", seen)).contains(expected);
    }
}
