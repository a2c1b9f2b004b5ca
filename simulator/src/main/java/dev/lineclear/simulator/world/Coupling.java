package dev.lineclear.simulator.world;

import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.WorldEvent.TrainsCoupled;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.simulator.timetable.Stock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A driver who has drawn up behind another train, or in front of one, joins the two into one. */
final class Coupling {
    private static final int COUPLING_SECONDS = 120;

    private final WorldUpdate update;
    private final DrivingContext cab;
    private final Errand order;

    private Coupling(WorldUpdate update, DrivingContext cab, Errand order) {
        this.update = update;
        this.cab = cab;
        this.order = order;
    }

    static void attend(WorldUpdate update) {
        for (Train train : update.state().trains()) {
            if (!train.errands().isEmpty()
                    && train.speed() == 0
                    && update.state().trains().contains(train)) {
                DrivingContext cab = new DrivingContext(update, train);
                cab.errand(Instruction.COUPLE)
                        .filter(order -> cab.errand(Instruction.SET_BACK).isEmpty() && cab.toldToPass == null)
                        .ifPresent(order -> new Coupling(update, cab, order).attend());
            }
        }
    }

    private void attend() {
        Train ahead = new SpeedSupervision(cab)
                .trainClose()
                .filter(other -> other.speed() == 0 && !other.wrecked())
                .orElse(null);
        if (ahead != null && order.due() != null && !update.now().isBefore(order.due())) {
            join(new DrivingContext(update, ahead));
        } else if ((ahead == null) != (order.due() == null)) {
            cab.errands.set(
                    cab.errands.indexOf(order),
                    order.begin(ahead == null ? null : update.now().plus(COUPLING_SECONDS)));
            update.change(update.state().withTrain(cab.after()));
        }
    }

    /** The two run as the timetable says, or else as the train that was assisted, unless that was only vehicles. */
    private void join(DrivingContext other) {
        Optional<DrivingContext> booked = BookedChanges.goingOn(cab, other);
        DrivingContext kept = booked.orElse(other.condition.has(Trouble.DRIVERLESS) ? cab : other);
        DrivingContext lost = kept.equals(cab) ? other : cab;
        boolean assisted = other.condition.isImmobile() || other.section().isPresent();
        cab.errands.remove(order);
        Reports.answer(cab, order.told(), Finding.COUPLED, null, kept.headcode);
        Reports.gone(update, lost.after(), kept.headcode);
        CabRadio.end(update, lost.before.id(), lost.contact);
        update.log(new TrainsCoupled(kept.headcode, lost.headcode));
        kept.body = joined(kept, other);
        if (booked.isPresent()) {
            lost.body = kept.body;
            BookedChanges.joined(lost);
            BookedChanges.joined(kept);
            kept.onSight = false;
            kept.stock = runningTogether(kept.stock, lost.stock);
        }
        kept.stock = kept.stock.ofLength(
                cab.before.stock().lengthMetres() + other.before.stock().lengthMetres());
        kept.condition = kept.condition.without(
                Trouble.FAILED, Trouble.UNREPORTED, Trouble.INCOMPLETE, Trouble.LAMP_MISSING, Trouble.LAMP_OUT);
        kept.answerAgain();
        // One whose front is no longer where it was may have no signal ahead of it.
        if (assisted
                || (booked.isEmpty()
                        && !kept.body.front().equals(kept.before.body().front()))) {
            InstructionExecution.halt(kept, order.told().from());
        }
        Map<SectionId, Headcode> staffs = new LinkedHashMap<>(update.state().staffs());
        staffs.replaceAll((section, holder) -> holder.equals(lost.headcode) ? kept.headcode : holder);
        update.change(update.state()
                .withStaffs(Collections.unmodifiableMap(staffs))
                .withTrains(Copies.minus(update.state().trains(), train -> train.id() == lost.before.id()))
                .withTrain(kept.after()));
    }

    /** Length stands in for mass, so coaches that have no power get a share of their locomotive's. */
    private static Stock runningTogether(Stock own, Stock other) {
        double share = (double) other.lengthMetres() / (own.lengthMetres() + other.lengthMetres());
        return new Stock(
                own.lengthMetres(),
                Math.min(own.mph(), other.mph()),
                own.acceleration() + share * (other.acceleration() - own.acceleration()),
                own.braking() + share * (other.braking() - own.braking()));
    }

    /**
     * The gap closes up. The train that was assisted stays where it is if there is plain line behind it, so that it passes
     * no signal and misses no timing point by growing longer.
     */
    private Body joined(DrivingContext kept, DrivingContext other) {
        TrackGraph graph = cab.graph;
        int own = cab.stock.lengthMetres();
        int whole = own + other.stock.lengthMetres();
        boolean sameWay = other.direction() == cab.direction();
        Body far = sameWay ? other.body : other.body.reversed(other.stock.lengthMetres(), graph);
        List<Heading> path = new ArrayList<>(cab.body.path());
        if (!path.contains(far.front())) {
            cab.beyond(cab.body.front())
                    .takeWhile(heading -> !heading.equals(far.front()))
                    .forEach(path::add);
            path.add(far.front());
        }
        Body drawnUp = new Body(List.copyOf(path), far.frontMetres()).trimmed(whole, graph);
        if (kept.equals(cab) || sameWay) {
            return drawnUp;
        }
        Body stayed = Body.laidBack(other.body, whole, graph);
        boolean plain = stayed.path().stream()
                        .allMatch(heading -> other.section()
                                .filter(section -> section.tracks().contains(heading.track()))
                                .isPresent())
                && graph.metres(stayed.path()) - graph.track(stayed.front()).metres() + stayed.frontMetres() >= whole;
        return plain ? stayed : drawnUp.reversed(whole, graph);
    }
}
