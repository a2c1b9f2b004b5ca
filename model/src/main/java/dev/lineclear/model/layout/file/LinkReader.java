package dev.lineclear.model.layout.file;

import static dev.lineclear.model.layout.file.Fields.oneOf;
import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Speed;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Signal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads how a line is built and worked, from the line's own keys or from a box's {@code onward}. */
final class LinkReader {
    static final List<String> KEYS = List.of("method", "mph", "kmh", "single", "tracks", "signals", "staff", "tunnel");

    private LinkReader() {}

    /** Empty if it has a mistake. */
    static Optional<Link> first(Fields line) {
        Optional<Method> method = line.optional("method", oneOf(Method.class));
        if (!line.has("method")) {
            line.fault("", "a line needs 'method:' (choose from " + choices(Stream.of(Method.values())) + ")");
        }
        if (!line.has("mph") && !line.has("kmh")) {
            line.fault("", "a line needs 'mph:' or 'kmh:'");
        }
        return read(line, method, line.speed(), Optional.empty());
    }

    /** With no method, whatever is not given stays as it was. With one, only the speed does. */
    static Optional<Link> onward(Fields onward, Optional<Link> before) {
        return read(
                onward,
                onward.has("method") ? onward.optional("method", oneOf(Method.class)) : before.map(Link::method),
                onward.has("mph") || onward.has("kmh") ? onward.speed() : before.map(Link::speed),
                before.filter(link -> !onward.has("method")));
    }

    private static Optional<Link> read(
            Fields link, Optional<Method> given, Optional<Speed> speed, Optional<Link> kept) {
        Optional<Integer> tracks = tracks(link).or(() -> kept.map(Link::tracks));
        Optional<Signal.Form> form =
                link.optional("signals", oneOf(Signal.Form.class)).or(() -> kept.map(Link::form));
        boolean staff = link.has("staff")
                ? link.flag("staff")
                : kept.filter(Link::staff).isPresent();
        boolean tunnel = link.has("tunnel")
                ? link.flag("tunnel")
                : kept.filter(Link::tunnel).isPresent();
        if (given.isEmpty()) {
            return Optional.empty();
        }
        Method method = given.get();
        int usualTracks = method.needsSingleLine() ? 1 : 2;
        List<Signal.Form> forms = Link.formsFor(method);
        boolean usable = true;
        if (!method.isDetectedThroughout() && tracks.orElse(usualTracks) != usualTracks) {
            int wanted = tracks.orElseThrow();
            link.fault(
                    link.has("single") ? "single" : "tracks",
                    Words.of(method) + " works a " + (usualTracks == 1 ? "single" : "double") + " line only; for "
                            + (wanted == 1 ? "a single line" : wanted + " tracks") + ", choose from "
                            + choices(Stream.of(Method.values())
                                    .filter(other -> other.isDetectedThroughout()
                                            || (other.needsSingleLine() ? 1 : 2) == wanted)));
            usable = false;
        }
        if (form.isPresent() && !forms.contains(form.get())) {
            link.fault(
                    "signals",
                    "signals: " + Words.of(form.get()) + " does not go with " + Words.of(method) + " (choose from "
                            + choices(forms.stream()) + ")");
            usable = false;
        }
        return usable
                ? speed.map(limit ->
                        new Link(method, tracks.orElse(usualTracks), limit, form.orElse(forms.get(0)), staff, tunnel))
                : Optional.empty();
    }

    private static Optional<Integer> tracks(Fields link) {
        Optional<Boolean> single = link.optional("single", Fields::yesOrNo);
        Optional<Integer> tracks = link.optional("tracks", text -> {
            if (!text.matches("[124]")) {
                throw new BadInput("expected 1, 2 or 4, not " + BadInput.quote(text));
            }
            return Integer.parseInt(text);
        });
        if (single.isPresent() && tracks.isPresent() && single.get() != (tracks.get() == 1)) {
            link.fault("single", "'single:' and 'tracks:' disagree; one of them is enough");
        }
        return tracks.or(() -> single.map(one -> one ? 1 : 2));
    }

    private static String choices(Stream<? extends Enum<?>> constants) {
        return constants.map(Words::of).collect(joining(", "));
    }
}
