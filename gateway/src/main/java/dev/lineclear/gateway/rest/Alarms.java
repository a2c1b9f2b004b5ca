package dev.lineclear.gateway.rest;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.lineclear.gateway.Problem;
import dev.lineclear.gateway.internal.names.PlainNames;
import dev.lineclear.gateway.view.Display;
import dev.lineclear.gateway.view.Views.TrainView;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.SectionReport;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.runtime.host.RailwayView;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/** Gathers the alarms that stand: from the trains, the boxes and the register. */
@Component
class Alarms {
    private static final int STANDING_MINUTES = 10;
    private static final int BOXES_NAMED = 5;

    private final Layout layout;
    private final RailwayView view;
    private final Display display;
    private final PlainNames names;
    private final EnteredAlarms entered;

    /** Nothing enters when these began, so it is when this gateway was first asked about them. */
    private final Map<String, String> firstSeen = new ConcurrentHashMap<>();

    Alarms(Layout layout, RailwayView view, Display display, PlainNames names, OtherServices services) {
        this.layout = layout;
        this.view = view;
        this.display = display;
        this.names = names;
        entered = new EnteredAlarms(layout, names, services.register());
    }

    List<Alarm> standing() {
        RailwayTime now = view.time();
        List<Alarm> alarms = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        Function<String, String> since = subject -> {
            seen.add(subject);
            return firstSeen.computeIfAbsent(subject, unseen -> now.text());
        };
        try {
            entered.catchUp(new LogRecord.Ref(NodeId.WORLD, view.sequence(NodeId.WORLD)));
        } catch (Problem unreachable) {
            alarms.add(silent("register", since, "the register is not answering, so some alarms may be missing"));
        }
        alarms.addAll(entered.at(now));
        if (!display.clock().online()) {
            alarms.add(silent("simulator", since, "the simulator is not answering, so the clock has stopped"));
        }
        silentBoxes(since).ifPresent(alarms::add);
        layout.sections().forEach(section -> alarms.addAll(on(section, since)));
        display.trains().forEach(train -> standingTooLong(train, now).ifPresent(alarms::add));
        firstSeen.keySet().retainAll(seen);
        return alarms.stream()
                .map(entered::withAcknowledgement)
                .sorted(Comparator.comparing(Alarm::time).reversed())
                .toList();
    }

    private static Alarm silent(String service, Function<String, String> since, String text) {
        return Alarm.of("silent", service, since.apply(service), null, "the " + service, null, text);
    }

    /** One process may host hundreds, so they share an alarm. */
    private Optional<Alarm> silentBoxes(Function<String, String> since) {
        List<Box> silent = layout.boxes().stream()
                .filter(box -> !display.isOnline(box.id()))
                .toList();
        String subject = silent.stream().map(box -> box.id().text()).collect(joining(" ", "boxes ", ""));
        String listed = silent.stream().limit(BOXES_NAMED).map(Box::name).collect(joining(", "))
                + (silent.size() > BOXES_NAMED ? " and " + (silent.size() - BOXES_NAMED) + " more" : "");
        return silent.stream()
                .findFirst()
                .map(first -> Alarm.of(
                        "silent", subject, since.apply(subject), null, listed, first.id(), "not answering: " + listed));
    }

    private List<Alarm> on(Section section, Function<String, String> since) {
        BoxId box = section.first().advance();
        List<Alarm> alarms = new ArrayList<>();
        for (Case incident : Case.in(frame(box), section.id())) {
            String train = incident.train() == null ? null : incident.train().text();
            String place = names.of(section.id());
            alarms.add(Alarm.of(
                    "incident",
                    incident.id(),
                    incident.opened().at().text(),
                    train,
                    place,
                    incident.opened().from(),
                    incident.kind().words() + " on " + place + (train == null ? "" : ": " + train)));
        }
        if (SectionReport.isOverdue(section, at -> view.state(NodeId.block(at), BlockState.class), this::frame)) {
            String place = names.of(section.id());
            String train =
                    display.now().section(section).trains().stream().findFirst().orElse(null);
            alarms.add(Alarm.of(
                    "overdue",
                    section.id(),
                    since.apply("overdue " + section.id()),
                    train,
                    place,
                    box,
                    requireNonNullElse(train, "a train") + " is overdue on " + place));
        }
        return alarms;
    }

    private Frame frame(BoxId box) {
        return new Frame(layout, box, view.state(NodeId.interlocking(box), InterlockingState.class), view.time());
    }

    private Optional<Alarm> standingTooLong(TrainView train, RailwayTime now) {
        return Optional.ofNullable(train.standingSince())
                .map(RailwayTime::new)
                .filter(since -> now.secondsSince(since) >= 60L * STANDING_MINUTES)
                .map(since -> {
                    TrackId track = new TrackId(train.track());
                    String place =
                            train.waitingAt() == null ? names.of(track) : names.of(new SignalId(train.waitingAt()));
                    return Alarm.of(
                            "standing",
                            String.valueOf(train.trainId()),
                            since.plus(60L * STANDING_MINUTES).text(),
                            train.train(),
                            place,
                            names.boxOver(track).orElse(null),
                            train.train() + " has been standing " + (train.waitingAt() == null ? "on " : "at ") + place
                                    + " since " + since.timeOfDay().substring(0, 5));
                });
    }
}
