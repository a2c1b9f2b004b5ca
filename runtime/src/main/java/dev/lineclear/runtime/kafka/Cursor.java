package dev.lineclear.runtime.kafka;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Textual;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** How far each of a railway's logs has been read. It means the same at every gateway, and after any restart. */
public record Cursor(List<Long> offsets) implements Textual {
    private static final int RADIX = 36;

    public static Cursor parse(String text, Topics topics) {
        List<String> parts = List.of(text.split("\\.", -1));
        if (parts.size() != topics.shards() || !parts.stream().allMatch(part -> part.matches("[0-9a-z]{1,12}"))) {
            throw new BadInput(BadInput.quote(text) + " is not a cursor from this railway's stream");
        }
        return new Cursor(
                parts.stream().map(part -> Long.parseLong(part, RADIX)).toList());
    }

    @Override
    public String text() {
        return offsets.stream().map(offset -> Long.toString(offset, RADIX)).collect(joining("."));
    }

    public Cursor after(LoggedEntry logged) {
        List<Long> moved = new ArrayList<>(offsets);
        moved.set(logged.shard(), logged.offset() + 1);
        return new Cursor(moved);
    }

    /** How many records it has yet to read, to be as far on as another in every log. */
    public long behind(Cursor other) {
        return IntStream.range(0, offsets.size())
                .mapToLong(shard -> Math.max(0, other.offsets.get(shard) - offsets.get(shard)))
                .sum();
    }
}
