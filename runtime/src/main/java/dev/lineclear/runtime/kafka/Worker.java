package dev.lineclear.runtime.kafka;

import dev.lineclear.runtime.host.DamagedLog;
import dev.lineclear.runtime.internal.Notices;
import dev.lineclear.runtime.kafka.internal.KafkaFaults;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;

/** A thread that works for as long as its service runs. It starts afresh after a fault that may pass. */
public abstract class Worker implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Duration PAUSE_AFTER_FAULT = Duration.ofMillis(500);
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    /** Faults that are no further apart than this are one outage. A Kafka client waits for up to a minute. */
    private static final Duration ONE_OUTAGE = Duration.ofSeconds(70);

    private static final Duration WORTH_TELLING = Duration.ofSeconds(10);

    /** The work can never go on, and the service must stop. */
    public static final class Finished extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Finished(String why) {
            super(why);
        }
    }

    private final Thread thread;
    private final Consumer<String> giveUp;
    private volatile boolean stopping;
    private long failingSinceNanos;
    private long failedNanos = System.nanoTime() - ONE_OUTAGE.toNanos();

    /** {@code giveUp} is told why, if the work can never go on. */
    protected Worker(String name, Consumer<String> giveUp) {
        this.giveUp = giveUp;
        thread = new Thread(this::run, name);
    }

    /** Works until {@link #isStopping}, or throws. */
    protected abstract void work();

    /** Whether the same work may succeed if it is tried again. */
    protected boolean mayPass(RuntimeException fault) {
        return fault instanceof KafkaException;
    }

    protected final boolean isStopping() {
        return stopping;
    }

    @Override
    public final void start() {
        thread.start();
    }

    private void run() {
        while (!stopping) {
            try {
                work();
            } catch (RuntimeException e) {
                if (!stopping) {
                    recoverFrom(e);
                }
            }
        }
    }

    private void recoverFrom(RuntimeException fault) {
        Optional<String> fatal = KafkaFaults.fatal(fault);
        if (fatal.isEmpty() && mayPass(fault)) {
            report(fault);
            LockSupport.parkNanos(PAUSE_AFTER_FAULT.toNanos());
            return;
        }
        stopping = true;
        boolean explained = fault instanceof Finished || fault instanceof DamagedLog;
        LOG.error("{} has stopped", thread.getName(), fault);
        giveUp.accept(
                fatal.orElse(explained ? String.valueOf(fault.getMessage()) : thread.getName() + " failed: " + fault));
    }

    private void report(RuntimeException fault) {
        long nanos = System.nanoTime();
        failingSinceNanos = nanos - failedNanos < ONE_OUTAGE.toNanos() ? failingSinceNanos : nanos;
        failedNanos = nanos;
        LOG.warn("{} starts afresh after: {}", thread.getName(), fault.toString());
        if (nanos - failingSinceNanos >= WORTH_TELLING.toNanos()) {
            Notices.warn("a service keeps failing, and keeps trying: "
                    + org.springframework.core.NestedExceptionUtils.getMostSpecificCause(fault)
                            .toString()
                            .lines()
                            .findFirst()
                            .orElse(""));
        }
    }

    public final void askToStop() {
        stopping = true;
    }

    /** Ends any rest that the work is taking. */
    protected final void rouse() {
        LockSupport.unpark(thread);
    }

    @Override
    public final boolean isRunning() {
        return thread.isAlive();
    }

    @Override
    public final void stop() {
        askToStop();
        try {
            thread.join(PATIENCE.toMillis());
            // Whatever it had not committed is lost, as in a crash, and as harmlessly.
            thread.interrupt();
            thread.join(PATIENCE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
