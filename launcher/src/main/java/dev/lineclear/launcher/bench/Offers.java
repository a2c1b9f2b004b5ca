package dev.lineclear.launcher.bench;

import static java.util.stream.Collectors.joining;

import dev.lineclear.launcher.Stopped;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Section;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Offers trains over REST on each absolute block section in turn, and watches for each offer at the box in advance. */
final class Offers implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 10;

    private final Api api;
    private final List<Section> sections;
    private final Listener watcher;
    private final BlockingQueue<Long> seenNanos = new LinkedBlockingQueue<>();
    private volatile List<String> awaited = List.of();
    private int offered;

    Offers(Api api, Layout layout) {
        this.api = api;
        sections = layout.sections().stream().filter(section -> section.method() == Method.ABSOLUTE_BLOCK).toList();
        watcher = new Listener(api, sections.stream().map(section -> section.first().advance().text()).distinct().collect(joining(",", "?box=", "")), this::heard);
    }

    private void heard(String message) {
        long nanos = System.nanoTime();
        if (Listener.is("event", message) && !awaited.isEmpty() && awaited.stream().allMatch(message::contains)) {
            seenNanos.add(nanos);
        }
    }

    /** Says when the watcher saw it. */
    long offer() {
        Section section = sections.get(offered % sections.size());
        Headcode train = new Headcode("2A" + (10 + offered++ / sections.size() % 90));
        awaited = List.of("{\"box\":\"" + section.first().advance() + "\",\"type\":\"offer\"", "\"" + section.id() + "\"", train.text());
        api.command(section.first().rear(), new Offer(section.id(), train));
        try {
            Long seen = seenNanos.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
            if (seen == null) {
                throw new Stopped("the offer of " + train + " on " + section.id() + " never reached the watcher");
            }
            return seen;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Stopped("interrupted", e);
        }
    }

    @Override
    public void close() {
        watcher.close();
    }
}
