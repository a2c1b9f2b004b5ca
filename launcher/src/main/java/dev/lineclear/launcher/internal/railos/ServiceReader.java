package dev.lineclear.launcher.internal.railos;

import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.launcher.internal.railos.Service.Call;
import dev.lineclear.launcher.internal.railos.Service.Link;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.RailwayTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one service: its header, its start, its events, its finish and its repeats. */
final class ServiceReader {
    private static final int MAX_EVENTS = 990;
    private static final int LAST_HOUR = 95;
    private static final int HALF_A_DAY = RailwayTime.SECONDS_PER_DAY / 2;
    private static final int USUAL_DWELL_SECONDS = 30;
    private static final Pattern TIME = Pattern.compile("W?([0-9]{1,2}):([0-5][0-9])");
    private static final Pattern SHARES = Pattern.compile("([0-9]{1,3})-([0-9]{1,3})");

    /** What can be done to a train without its moving. */
    private static final Set<String> WHILE_STANDING = Set.of("cdt", "fsp", "rsp", "jbo", "dsc", "cms");

    private static final Set<String> STANDING_FINISHES = Set.of("Frh", "Fns", "Fjo", "F-nshs", "Frh-sh", "Fns-sh");

    /** The fields of one item. */
    private record Item(List<String> fields) {
        String get(int index) {
            if (index >= fields.size() || fields.get(index).isEmpty()) {
                throw new BadInput(BadInput.quote(String.join(";", fields)) + " lacks a field");
            }
            return fields.get(index);
        }

        String word() {
            return fields.get(fields.size() == 1 ? 0 : 1).replaceFirst("^W(?=Frh$)", "");
        }

        double number(int index) {
            if (!get(index).matches("[0-9]{1,9}(\\.[0-9]{0,20})?")) {
                throw new BadInput("expected a number, not " + BadInput.quote(get(index)));
            }
            return Double.parseDouble(get(index));
        }
    }

    private final Service service;
    private final Function<Cell, String> nameAt;
    private final LeftOut leftOut;
    private boolean standing;
    private boolean finished;
    private int now;

    ServiceReader(String ref, Function<Cell, String> nameAt, LeftOut leftOut) {
        service = new Service(ref);
        this.nameAt = nameAt;
        this.leftOut = leftOut;
    }

    /** Nothing, for a train that has no timetable. */
    Optional<Service> read(String entry) {
        List<Item> items = Pattern.compile(",")
                .splitAsStream(entry)
                .filter(item -> !item.isBlank())
                .limit(MAX_EVENTS + 1)
                .map(item -> new Item(
                        Stream.of(item.split(";", 10)).map(String::strip).toList()))
                .toList();
        if (items.size() < 2 || items.size() > MAX_EVENTS) {
            throw new BadInput("it must have from 2 to " + MAX_EVENTS + " items");
        }
        if (items.get(1).word().equals("Snt") && items.get(1).fields().lastIndexOf("S") == 3) {
            leftOut.add("trains under the signaller's control, which have no timetable", service.ref);
            return Optional.empty();
        }
        service.description =
                items.get(0).fields().size() > 1 ? items.get(0).fields().get(1) : "";
        List<Item> events = items.subList(2, items.size());
        start(items.get(0), items.get(1), events);
        events.forEach(this::event);
        if (!finished) {
            throw new BadInput("it has no finish");
        }
        service.ends = now;
        return Optional.of(service);
    }

    private void start(Item header, Item start, List<Item> events) {
        now = seconds(start.get(0));
        service.starts = now;
        String place = "";
        switch (start.word()) {
            case "Snt", "Snt-sh" -> {
                place = newTrain(header, start);
                service.opensShuttle = start.word().equals("Snt-sh");
                standing = service.opensShuttle || (header.number(2) == 0 && isToStand(place, events));
                if (service.opensShuttle) {
                    service.fedBy.add(start.get(3));
                }
            }
            case "Sns", "Sfs", "Sns-sh", "Sns-fsh" -> {
                service.fedBy.addAll(start.fields().subList(2, start.fields().size()));
                standing = true;
            }
            default -> throw new BadInput(BadInput.quote(start.word()) + " is not a way to start");
        }
        service.startsStanding = standing;
        if (standing) {
            service.calls.add(new Call(place, now, true));
        }
    }

    /** The name of the location that it is at, if any. */
    private String newTrain(Item header, Item start) {
        String[] cells = start.get(2).split("\\s+", 3);
        if (cells.length != 2) {
            throw new BadInput("a new train needs the ids of two elements, not " + BadInput.quote(start.get(2)));
        }
        Cell rear = Cell.parse(cells[0]);
        Cell front = Cell.parse(cells[1]);
        service.rear = rear;
        service.front = front;
        service.stock = new Service.Stock(
                (int) header.number(3), Math.max(1, header.number(4)), header.number(5), header.number(6));
        return nameAt.apply(rear).isEmpty() ? nameAt.apply(front) : nameAt.apply(rear);
    }

    private static boolean isToStand(String place, List<Item> events) {
        return !place.isEmpty()
                && events.stream()
                        .filter(event -> !WHILE_STANDING.contains(event.word()))
                        .limit(1)
                        .anyMatch(event -> STANDING_FINISHES.contains(event.word())
                                || event.word().equals(place));
    }

    private void event(Item event) {
        if (event.fields().get(0).equals("R")) {
            service.repeat = new Service.Repeat(
                    ((int) Math.min(event.number(1), (LAST_HOUR + 1) * 60)) * 60, ((int) event.number(2)) % 100, (int)
                            event.number(3));
            return;
        }
        if (finished) {
            throw new BadInput(BadInput.quote(String.join(";", event.fields())) + " comes after its finish");
        }
        String word = event.word();
        if (!word.equals("Frh") || event.fields().size() > 1) {
            advance(event.get(0));
        }
        finished = STANDING_FINISHES.contains(word) || word.equals("Fer");
        if (WHILE_STANDING.contains(word) || STANDING_FINISHES.contains(word)) {
            whileStanding(word, event);
        } else if (word.equals("Fer")) {
            service.exits = Pattern.compile("\\s+")
                    .splitAsStream(event.get(2))
                    .map(Cell::parse)
                    .distinct()
                    .toList();
        } else if (word.equals("pas")) {
            service.calls.add(new Call(event.get(2), now, false));
            standing = false;
        } else if (TIME.matcher(word).matches()) {
            arrive(event, 2);
            advance(word);
            depart();
        } else if (standing
                && (service.lastCall().place.isEmpty()
                        || service.lastCall().place.equals(word))) {
            service.lastCall().place = word;
            depart();
        } else {
            arrive(event, 1);
        }
    }

    private void arrive(Item event, int name) {
        service.calls.add(new Call(event.get(name), now, true));
        standing = true;
        if (event.fields().size() > name + 1
                && !event.fields().get(name + 1).isEmpty()
                && event.number(name + 1) > USUAL_DWELL_SECONDS) {
            leftOut.add("least stops of more than " + USUAL_DWELL_SECONDS + " s", service.ref);
        }
    }

    private void depart() {
        service.lastCall().depart = now;
        standing = false;
    }

    private void whileStanding(String word, Item event) {
        if (!standing) {
            throw new BadInput(word + " needs a train that is standing at a location");
        }
        Call here = service.lastCall();
        here.depart = now;
        switch (word) {
            case "cdt" -> here.reverses = !here.reverses;
            case "fsp", "rsp" -> service.splits.add(split(event));
            case "jbo" -> {
                service.joinedBy.add(event.get(2));
                here.isJoined = true;
            }
            case "dsc" -> leftOut.add("changes of description on the way", service.ref);
            case "cms" -> leftOut.add("changes of top speed on the way", service.ref);
            case "Fns", "F-nshs" -> service.forms = new Link(event.get(2), now);
            case "Fjo" -> service.joins = new Link(event.get(2), now);
            case "Frh-sh", "Fns-sh" -> {
                service.shuttle = new Link(event.get(2), now);
                service.afterShuttle = word.equals("Fns-sh") ? new Link(event.get(3), now) : null;
            }
            default -> {}
        }
    }

    private Service.Split split(Item event) {
        Matcher shares = SHARES.matcher(event.fields().size() > 3 ? event.get(3) : "50-50");
        if (!shares.matches()) {
            throw new BadInput("expected shares of mass and power like 25-0, not " + BadInput.quote(event.get(3)));
        }
        return new Service.Split(
                event.get(2), service.calls.size() - 1, now, share(shares.group(1)), share(shares.group(2)));
    }

    private static double share(String percent) {
        return Math.min(1, Integer.parseInt(percent) / 100.0);
    }

    private void advance(String time) {
        int seconds = seconds(time);
        int since = service.calls.isEmpty() ? now : standing ? service.lastCall().arrive : service.lastCall().depart;
        if (seconds - since > HALF_A_DAY) {
            throw new BadInput(time + " is more than 12 hours after the time before");
        }
        if (seconds < now) {
            leftOut.add("times that are earlier than the one before", service.ref);
        }
        now = Math.max(now, seconds);
    }

    private static int seconds(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.matches() || Integer.parseInt(time.group(1)) > LAST_HOUR) {
            throw new BadInput(BadInput.quote(text) + " is not a time from 00:00 to " + LAST_HOUR + ":59");
        }
        return Integer.parseInt(time.group(1)) * 3600 + Integer.parseInt(time.group(2)) * 60;
    }
}
