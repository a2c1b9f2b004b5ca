package dev.lineclear.simulator.world;

import dev.lineclear.model.CircuitId;
import dev.lineclear.simulator.plan.Road;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** Track circuits, as a list that never changes. It keeps their {@link Road} numbers, which are wanted every second. */
final class CircuitList extends AbstractList<CircuitId> implements RandomAccess {
    private final List<CircuitId> circuits;
    private final int[] numbers;

    /** Neither is copied. */
    CircuitList(List<CircuitId> circuits, int[] numbers) {
        this.circuits = circuits;
        this.numbers = numbers;
    }

    static CircuitList of(List<CircuitId> circuits, Road road) {
        return circuits instanceof CircuitList already
                ? already
                : new CircuitList(
                        circuits, circuits.stream().mapToInt(road::numberOf).toArray());
    }

    int numberAt(int index) {
        return numbers[index];
    }

    @Override
    public CircuitId get(int index) {
        return circuits.get(index);
    }

    @Override
    public int size() {
        return circuits.size();
    }
}
