package dev.lineclear.simulator.plan;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Copies;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Position;
import dev.lineclear.simulator.timetable.Schedule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Finds the unbroken runs of a schedule's calls that lie on the layout, and the track that a train takes at each. */
final class TimedRuns {
    /**
     * A place to be passed, by a train of some length.
     *
     * @param dislike what it costs to use each of the positions
     */
    record Stage(Place place, int metres, ToDoubleFunction<Position> dislike) {}

    /** The best way found to be at one position of a timing point, with the positions chosen before it. */
    private record Choice(List<Position> positions, double cost) {
        Position last() {
            return positions.get(positions.size() - 1);
        }
    }

    private final Layout layout;
    private final Pathfinder pathfinder;

    TimedRuns(Layout layout, Pathfinder pathfinder) {
        this.layout = layout;
        this.pathfinder = pathfinder;
    }

    /** Each is a list of the numbers of its calls. */
    List<List<Integer>> of(Schedule schedule) {
        List<List<Integer>> runs = new ArrayList<>();
        int previous = -1;
        for (int i = 0; i < schedule.calls().size(); i++) {
            if (layout.place(schedule.calls().get(i).tiploc()).isPresent()) {
                if (previous < 0
                        || (i > previous + 1 && goesAnotherWay(place(schedule, previous), place(schedule, i)))) {
                    runs.add(new ArrayList<>());
                }
                runs.get(runs.size() - 1).add(i);
                previous = i;
            }
        }
        return runs;
    }

    /** Timing points that the layout lacks may lie on it, unless our way between would pass a box that the train is not timed at. */
    private boolean goesAnotherWay(Place from, Place to) {
        return from.positions().stream()
                .flatMap(start -> to.positions().stream().flatMap(end -> pathfinder.leg(start, end, 0).stream()))
                .noneMatch(way -> way.steps().stream()
                                .filter(step -> step.route().section() != null)
                                .count()
                        <= 1);
    }

    Place place(Schedule schedule, int call) {
        return layout.place(schedule.calls().get(call).tiploc()).orElseThrow();
    }

    /**
     * The cheapest position at each stage.
     *
     * @throws BadInput if there is no way through them
     */
    List<Position> choose(List<Stage> stages) {
        List<Choice> choices = stages.get(0).place().positions().stream()
                .map(position ->
                        new Choice(List.of(position), stages.get(0).dislike().applyAsDouble(position)))
                .toList();
        for (int i = 1; i < stages.size(); i++) {
            List<Choice> before = choices;
            Stage stage = stages.get(i);
            choices = stage.place().positions().stream()
                    .flatMap(position -> before.stream()
                            .flatMap(choice -> extend(choice, position, stage).stream())
                            .min(Comparator.comparingDouble(Choice::cost))
                            .stream())
                    .toList();
            if (choices.isEmpty()) {
                boolean shorterCould = before.stream()
                        .anyMatch(choice -> stage.place().positions().stream()
                                .anyMatch(position -> pathfinder
                                        .leg(choice.last(), position, 0)
                                        .isPresent()));
                throw new BadInput(
                        "there is no way from " + stages.get(i - 1).place().tiploc() + " to "
                                + stage.place().tiploc()
                                + (shorterCould ? " with room for its " + stage.metres() + " m to change ends" : ""));
            }
        }
        return choices.stream()
                .min(Comparator.comparingDouble(Choice::cost))
                .orElseThrow()
                .positions();
    }

    private Optional<Choice> extend(Choice choice, Position next, Stage stage) {
        return pathfinder
                .leg(choice.last(), next, stage.metres())
                .map(way -> new Choice(
                        Copies.plus(choice.positions(), next),
                        choice.cost()
                                + way.seconds()
                                + way.steps().stream()
                                        .mapToInt(Pathfinder::dislikeOf)
                                        .sum()
                                + stage.dislike().applyAsDouble(next)));
    }
}
