package dev.lineclear.model.layout.file;

import dev.lineclear.model.Mileage;
import dev.lineclear.model.layout.Track;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The mileages of one line of the short form. Track is laid by distance along the line, which is its first mileage
 * carried on through every change, and this turns that into the mileage on the ground.
 */
final class Mileposts {
    /** A station at a change of mileage keeps the earlier one for all its platforms. */
    private static final double TOLERANCE_METRES = 1;

    /**
     * A length of the line with no change of mileage in it.
     *
     * @param key what its tracks have for their line, as each mileage must be on a line only once
     * @param sign 1 if the mileage rises in the Down direction, and otherwise -1
     */
    private record Part(String line, String key, double fromAlong, double fromMileage, int sign) {}

    private final List<Milepost> posts;
    private final List<Part> parts = new ArrayList<>();
    private final double[] along;
    private boolean inOrder = true;

    /** Notes each entry that is out of order. */
    Mileposts(List<Milepost> posts) {
        this.posts = posts;
        along = new double[posts.size()];
        Map<String, Integer> counts = new HashMap<>();
        along[0] = posts.get(0).at().metres();
        for (int start = 0, end; start < posts.size() - 1 || parts.isEmpty(); start = end) {
            boolean changesAtOnce = parts.isEmpty() && posts.get(0).becomes() != null;
            end = changesAtOnce ? start : endOfPart(start);
            Milepost from = posts.get(start);
            int count = counts.merge(from.line(), 1, Integer::sum);
            Part part = new Part(
                    from.line(),
                    count == 1 ? from.line() : from.line() + ":" + count,
                    along[start],
                    (changesAtOnce ? from.at() : from.leaving()).metres(),
                    sign(start, end));
            parts.add(part);
            for (int i = start + 1; i <= end; i++) {
                along[i] = along(part, posts.get(i).at());
            }
            checkOrder(start, end, part.sign());
        }
    }

    private int endOfPart(int start) {
        int end = Math.min(start + 1, posts.size() - 1);
        while (end < posts.size() - 1 && posts.get(end).becomes() == null) {
            end++;
        }
        return end;
    }

    private double rise(int from, int to) {
        return posts.get(to).at().metres() - posts.get(from).leaving().metres();
    }

    /** By most of its steps, so that one wrong mileage does not turn the line round. */
    private int sign(int start, int end) {
        double votes = IntStream.range(start, end)
                .mapToDouble(i -> Math.signum(rise(i, i + 1)))
                .sum();
        return start == end || (votes != 0 ? votes : rise(start, end)) > 0 ? 1 : -1;
    }

    /** Of two entries that are out of order, it blames the one without which the rest would be in order. */
    private void checkOrder(int start, int end, int sign) {
        for (int i = start + 1; i <= end; i++) {
            if (rise(i - 1, i) * sign < 0) {
                boolean earlier =
                        i < end && rise(i - 1, i + 1) * sign < 0 && (i - 1 == start || rise(i - 2, i) * sign > 0);
                Milepost wrong = posts.get(earlier ? i - 1 : i);
                Milepost other = posts.get(earlier ? i : i - 1);
                wrong.source()
                        .fault(
                                earlier && wrong.becomes() != null ? "becomes" : "at",
                                (wrong.station() == null ? "" : "box ") + wrong.what() + " at " + wrong.typed(earlier)
                                        + " is out of order: mileages "
                                        + (sign > 0 ? "rise" : "fall") + " along this line, and " + other.what()
                                        + " is at " + other.typed(!earlier)
                                        + "; where the mileage changes, say what it 'becomes:'");
                inOrder = false;
            }
        }
    }

    boolean areInOrder() {
        return inOrder;
    }

    /** 1 if the distance along the line rises in the Down direction, and otherwise -1. */
    int downSign() {
        return parts.get(0).sign();
    }

    double along(int index) {
        return along[index];
    }

    private double along(Part part, Mileage at) {
        return part.equals(parts.get(0))
                ? at.metres()
                : part.fromAlong() + (at.metres() - part.fromMileage()) * part.sign() * downSign();
    }

    private Mileage mileage(Part part, double metresAlong) {
        return new Mileage(
                part.equals(parts.get(0))
                        ? metresAlong
                        : part.fromMileage() + (metresAlong - part.fromAlong()) * part.sign() * downSign());
    }

    private Part partAt(double metresAlong) {
        int index = parts.size() - 1;
        while (index > 0 && (metresAlong - parts.get(index).fromAlong()) * downSign() < TOLERANCE_METRES) {
            index--;
        }
        return parts.get(index);
    }

    /** A track that spans a change has the mileage of its longer side. */
    Track.Stretch stretch(double upEnd, double downEnd) {
        Part part = partAt((upEnd + downEnd) / 2);
        return new Track.Stretch(part.key(), mileage(part, upEnd), mileage(part, downEnd));
    }

    /** The id of the line at a stretch, unless the stretch has it already. */
    Optional<String> lineOf(Track.Stretch stretch) {
        return parts.stream()
                .filter(part -> part.key().equals(stretch.line()) && !part.key().equals(part.line()))
                .map(Part::line)
                .findFirst();
    }

    /** A point on the line, by each mileage that a track over it could have. */
    Map<String, Mileage> mileagesAt(double metresAlong) {
        Map<String, Mileage> mileages = new LinkedHashMap<>();
        parts.forEach(part -> mileages.put(part.key(), mileage(part, metresAlong)));
        return mileages;
    }

    /** How far along the line each point with this mileage is. One beyond the ends is taken from the nearer end. */
    List<Double> find(Mileage at, Predicate<String> onLine) {
        List<Double> found = new ArrayList<>();
        double nearest = Double.NaN;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            double there = along(part, at);
            double before = (part.fromAlong() - there) * downSign();
            double beyond = (there - (i + 1 < parts.size() ? parts.get(i + 1).fromAlong() : along[along.length - 1]))
                    * downSign();
            double outside = Math.max(before, beyond);
            boolean pastAnEnd = (i == 0 && before > 0) || (i == parts.size() - 1 && beyond > 0);
            if (onLine.test(part.line()) && outside < TOLERANCE_METRES) {
                found.add(there);
            } else if (onLine.test(part.line()) && pastAnEnd && outside < least) {
                least = outside;
                nearest = there;
            }
        }
        return found.isEmpty() && !Double.isNaN(nearest) ? List.of(nearest) : found;
    }
}
