package dev.lineclear.runtime.host;

import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.Order;
import dev.lineclear.model.node.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The commands that a node has lately answered, and those that it is still waiting to answer. */
public final class Receipts {
    /** How many idempotency keys a node remembers. Commands without one are counted apart, so they push none out. */
    public static final int KEYS_REMEMBERED = 1000;

    private static final int OTHERS_REMEMBERED = 50;

    private final Map<String, Receipt> keyed = new LinkedHashMap<>();
    private final Map<String, Receipt> others = new LinkedHashMap<>();
    private final Map<String, Order> waiting = new LinkedHashMap<>();

    Receipts(List<Receipt> answered, List<Order> unanswered) {
        answered.forEach(this::remember);
        unanswered.forEach(order -> waiting.put(order.id(), order));
    }

    void apply(Answer answer) {
        Order order = answer.order();
        if (answer.outcome() == Outcome.WAITING) {
            waiting.put(order.id(), order);
            return;
        }
        waiting.remove(order.id());
        // A command that expired or was deferred was never decided, so its retry is.
        if (answer.outcome() == Outcome.DONE || answer.outcome() == Outcome.REFUSED) {
            remember(Receipt.of(answer));
        }
    }

    private void remember(Receipt receipt) {
        boolean hasKey = receipt.id().startsWith(Order.KEYED);
        Map<String, Receipt> receipts = hasKey ? keyed : others;
        receipts.put(receipt.id(), receipt);
        if (receipts.size() > (hasKey ? KEYS_REMEMBERED : OTHERS_REMEMBERED)) {
            receipts.remove(receipts.keySet().iterator().next());
        }
    }

    @Nullable
    Receipt answered(String id) {
        return (id.startsWith(Order.KEYED) ? keyed : others).get(id);
    }

    List<Receipt> answered() {
        return Stream.concat(keyed.values().stream(), others.values().stream()).toList();
    }

    @Nullable
    Order waiting(@Nullable String id) {
        return id == null ? null : waiting.get(id);
    }

    List<Order> waiting() {
        return List.copyOf(waiting.values());
    }
}
