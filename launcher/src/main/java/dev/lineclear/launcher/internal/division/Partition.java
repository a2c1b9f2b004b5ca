package dev.lineclear.launcher.internal.division;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Parts a connected graph into connected parts of about equal weight, with cheap edges between them. It merges two parts
 * and cuts one along a random spanning tree, again and again, and keeps the best. The same graph always gives the same parts.
 */
final class Partition {
    /** {@code cost} is paid if its two nodes are in different parts. */
    record Edge(int one, int other, double cost) {}

    /** One part that is a third over its share costs about as much as four more edges of cost 1. */
    private static final double UNEVENNESS_COST = 36;

    private static final int MOST_STEPS = 20_000;
    private static final int STEPS_TIMES_SIZE = 4_000_000;

    /** At first a step may make the parts this much worse, to get out of a poor arrangement. */
    private static final double FIRST_ALLOWANCE = 12;

    private final double[] weights;
    private final boolean[] anchors;
    private final List<Edge> edges;
    private final int count;
    private final double share;
    private final Random random = new Random(0);

    private Partition(double[] weights, boolean[] anchors, List<Edge> edges, int count) {
        this.weights = weights;
        this.anchors = anchors;
        this.edges = edges;
        this.count = count;
        share = Arrays.stream(weights).sum() / count;
    }

    /** Gives each node's part. Every part has at least one of the {@code anchors}, so there must be enough of those. */
    static int[] of(double[] weights, boolean[] anchors, List<Edge> edges, int count) {
        return new Partition(weights, anchors, edges, count).search();
    }

    private int[] search() {
        int[] parts = new int[weights.length];
        for (int part = 1; part < count; part++) {
            cut(parts, heaviestDivisible(parts), part, true);
        }
        int[] best = parts;
        double cost = cost(parts);
        double least = cost;
        int steps = count == 1 ? 0 : Math.min(MOST_STEPS, STEPS_TIMES_SIZE / (weights.length + edges.size()));
        for (int step = 0; step < steps; step++) {
            int[] next = changed(parts);
            double nextCost = cost(next);
            if (nextCost <= cost + random.nextDouble() * FIRST_ALLOWANCE * (steps - step) / steps) {
                parts = next;
                cost = nextCost;
            }
            if (cost < least) {
                best = parts;
                least = cost;
            }
        }
        return best;
    }

    private int[] changed(int[] parts) {
        List<Edge> between = edges.stream()
                .filter(edge -> parts[edge.one()] != parts[edge.other()])
                .toList();
        Edge closed = between.get(random.nextInt(between.size()));
        int kept = parts[closed.one()];
        int freed = parts[closed.other()];
        int[] next =
                Arrays.stream(parts).map(part -> part == freed ? kept : part).toArray();
        cut(next, random.nextBoolean() ? kept : heaviestDivisible(next), freed, random.nextBoolean());
        return next;
    }

    private double[] weightsOf(int[] parts) {
        double[] sums = new double[count];
        for (int node = 0; node < parts.length; node++) {
            sums[parts[node]] += weights[node];
        }
        return sums;
    }

    private int heaviestDivisible(int[] parts) {
        double[] sums = weightsOf(parts);
        int[] held = new int[count];
        int heaviest = -1;
        for (int node = 0; node < parts.length; node++) {
            int part = parts[node];
            if (anchors[node] && ++held[part] == 2 && (heaviest < 0 || sums[part] > sums[heaviest])) {
                heaviest = part;
            }
        }
        return heaviest;
    }

    private double cost(int[] parts) {
        double cost = 0;
        for (double weight : weightsOf(parts)) {
            cost += UNEVENNESS_COST * Math.pow(weight / share - 1, 2);
        }
        for (Edge edge : edges) {
            cost += parts[edge.one()] == parts[edge.other()] ? 0 : edge.cost();
        }
        return cost;
    }

    /** Moves one branch of a part to a new part: the branch that is nearest to half of it, or else any. */
    private void cut(int[] parts, int part, int newPart, boolean evenly) {
        int[] parents = new int[parts.length];
        List<Integer> rootFirst = spanningTree(parts, part, parents);
        int root = rootFirst.get(0);
        double[] weightBelow = weights.clone();
        int[] anchorsBelow = IntStream.range(0, parts.length)
                .map(node -> anchors[node] ? 1 : 0)
                .toArray();
        for (int index = rootFirst.size() - 1; index > 0; index--) {
            int node = rootFirst.get(index);
            weightBelow[parents[node]] += weightBelow[node];
            anchorsBelow[parents[node]] += anchorsBelow[node];
        }
        int branch = root;
        double least = Double.MAX_VALUE;
        for (int node : rootFirst) {
            double misfit = evenly ? Math.abs(2 * weightBelow[node] - weightBelow[root]) : random.nextDouble();
            if (anchorsBelow[node] > 0 && anchorsBelow[node] < anchorsBelow[root] && misfit < least) {
                branch = node;
                least = misfit;
            }
        }
        for (int node : rootFirst) {
            if (node == branch || (node != root && parts[parents[node]] == newPart)) {
                parts[node] = newPart;
            }
        }
    }

    /** Fills in each node's parent, and gives the part's nodes with each after its parent. */
    private List<Integer> spanningTree(int[] parts, int part, int[] parents) {
        List<Edge> within = new ArrayList<>(edges);
        within.removeIf(edge -> parts[edge.one()] != part || parts[edge.other()] != part);
        Collections.shuffle(within, random);
        List<List<Integer>> neighbours = IntStream.range(0, parts.length)
                .<List<Integer>>mapToObj(node -> new ArrayList<>(0))
                .toList();
        DisjointSets<Integer> joined = new DisjointSets<>();
        for (Edge edge : within) {
            if (joined.join(edge.one(), edge.other())) {
                neighbours.get(edge.one()).add(edge.other());
                neighbours.get(edge.other()).add(edge.one());
            }
        }
        List<Integer> rootFirst = new ArrayList<>(List.of(within.get(0).one()));
        parents[rootFirst.get(0)] = -1;
        for (int index = 0; index < rootFirst.size(); index++) {
            int node = rootFirst.get(index);
            for (int next : neighbours.get(node)) {
                if (next != parents[node]) {
                    parents[next] = node;
                    rootFirst.add(next);
                }
            }
        }
        return rootFirst;
    }
}
