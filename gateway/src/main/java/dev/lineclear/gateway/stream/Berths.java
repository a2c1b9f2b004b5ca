package dev.lineclear.gateway.stream;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Circuit;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Signal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Names each train describer berth in Network Rail's form: two characters for its box, and four for itself. */
@Component
public final class Berths {
    /** A berth, and the signals that it stands behind. */
    public record DescriberBerth(String area, String berth, String box, String trackCircuit, List<String> signals) {}

    private static final int LETTERS = 26;

    private final Map<CircuitId, DescriberBerth> berths = new LinkedHashMap<>();
    private final Map<BoxId, String> areas = new LinkedHashMap<>();

    Berths(Layout layout) {
        for (Box box : layout.boxes()) {
            int number = areas.size();
            // AA, AB and so on. After ZZ they take a number as well.
            String area = "" + (char) ('A' + number / LETTERS % LETTERS) + (char) ('A' + number % LETTERS)
                    + (number < LETTERS * LETTERS ? "" : Integer.toString(number / (LETTERS * LETTERS)));
            areas.put(box.id(), area);
            Map<CircuitId, List<String>> signals = layout.signalsAt(box.id()).stream()
                    .filter(Signal::isStop)
                    .collect(Collectors.groupingBy(
                            signal -> layout.berthOf(signal.id()),
                            Collectors.mapping(signal -> signal.id().text(), Collectors.toList())));
            List<Circuit> circuits = layout.circuitsAt(box.id());
            for (int index = 0; index < circuits.size(); index++) {
                CircuitId circuit = circuits.get(index).id();
                berths.put(
                        circuit,
                        new DescriberBerth(
                                area,
                                String.format(Locale.ROOT, "%04d", index + 1),
                                box.id().text(),
                                circuit.text(),
                                signals.getOrDefault(circuit, List.of())));
            }
        }
    }

    public List<DescriberBerth> all() {
        return List.copyOf(berths.values());
    }

    DescriberBerth of(CircuitId circuit) {
        return requireNonNull(berths.get(circuit));
    }

    String areaOf(BoxId box) {
        return requireNonNull(areas.get(box));
    }
}
