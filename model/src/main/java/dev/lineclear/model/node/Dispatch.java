package dev.lineclear.model.node;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * A table from each type of command or event to the code that handles it.
 *
 * @param <C> what every handler is given besides
 * @param <R> what every handler returns
 */
public final class Dispatch<C, R> {
    private final Map<Class<?>, BiFunction<C, Object, R>> handlers = new HashMap<>();

    public <T> Dispatch<C, R> on(Class<T> type, BiFunction<C, T, R> handler) {
        if (handlers.put(type, (context, message) -> handler.apply(context, type.cast(message))) != null) {
            throw new IllegalArgumentException(type.getSimpleName() + " already has a handler");
        }
        return this;
    }

    public R apply(C context, Object message, R unhandled) {
        BiFunction<C, Object, R> handler = handlers.get(message.getClass());
        return handler == null ? unhandled : handler.apply(context, message);
    }

    public boolean handles(Object message) {
        return handlers.containsKey(message.getClass());
    }
}
