package dev.lineclear.runtime.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * A consumer that commits no offsets, and whose poll ends early if the wall clock steps back. Kafka times a poll by
 * that clock, so one with nothing to read would otherwise last for as long as the step, and the railway would stand still.
 */
final class GrouplessConsumer extends KafkaConsumer<String, byte[]> {
    private static final Duration LOOK_EVERY = Duration.ofMillis(500);
    private static final Duration HARMLESS_STEP = Duration.ofMillis(100);
    private static final Set<GrouplessConsumer> OPEN = ConcurrentHashMap.newKeySet();

    static {
        Thread watch = new Thread(GrouplessConsumer::watchWallClock, "wall-clock");
        watch.setDaemon(true);
        watch.start();
    }

    private final Object lock = new Object();
    private boolean polling;
    private boolean woken;

    GrouplessConsumer(Map<String, Object> settings) {
        super(settings, new StringDeserializer(), new ByteArrayDeserializer());
        OPEN.add(this);
    }

    private static void watchWallClock() {
        long before = wallClockLeadMillis();
        while (!Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(LOOK_EVERY.toNanos());
            long now = wallClockLeadMillis();
            if (before - now > HARMLESS_STEP.toMillis()) {
                OPEN.forEach(GrouplessConsumer::endPoll);
            }
            before = now;
        }
    }

    private static long wallClockLeadMillis() {
        return System.currentTimeMillis() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    private void endPoll() {
        synchronized (lock) {
            if (polling) {
                woken = true;
                wakeup();
            }
        }
    }

    @Override
    public ConsumerRecords<String, byte[]> poll(Duration timeout) {
        ConsumerRecords<String, byte[]> polled;
        synchronized (lock) {
            polling = true;
            woken = false;
        }
        try {
            polled = super.poll(timeout);
        } catch (WakeupException e) {
            if (wasWoken()) {
                return ConsumerRecords.empty();
            }
            throw e;
        } finally {
            synchronized (lock) {
                polling = false;
            }
        }
        if (wasWoken()) {
            discardWakeup();
        }
        return polled;
    }

    private boolean wasWoken() {
        synchronized (lock) {
            return woken;
        }
    }

    /** One that came as the poll was ending would fail the next call, whatever that is. A poll meets it before it reads. */
    private void discardWakeup() {
        try {
            super.poll(Duration.ZERO);
        } catch (WakeupException expected) {
            // It is spent.
        }
    }

    /** It has nothing to commit, so it does not wait for a fetch that the broker is holding. */
    @Override
    public void close() {
        OPEN.remove(this);
        close(CloseOptions.timeout(Duration.ZERO));
    }
}
