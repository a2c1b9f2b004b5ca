package dev.lineclear.launcher.bench;

import dev.lineclear.launcher.Stopped;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SynchronizedHistogram;

/** The results of a benchmark run, in the order that they were measured. */
public final class Figures {
    private static final MathContext SIGNIFICANT = new MathContext(3);

    /** A figure, with its name in JSON and its meaning in words. */
    public record Figure(String key, String meaning, BigDecimal value, String unit) {}

    private final List<Figure> all = new ArrayList<>();

    static Histogram nanoseconds() {
        return new SynchronizedHistogram(3);
    }

    static double millis(Histogram nanos, double percentile) {
        return nanos.getValueAtPercentile(percentile) / 1e6;
    }

    void add(String key, String meaning, double value, String unit) {
        all.add(new Figure(
                key,
                meaning,
                new BigDecimal(BigDecimal.valueOf(value)
                        .round(SIGNIFICANT)
                        .stripTrailingZeros()
                        .toPlainString()),
                unit));
    }

    void count(String key, String meaning, long value) {
        all.add(new Figure(key, meaning, BigDecimal.valueOf(value), ""));
    }

    void latency(String key, String meaning, Histogram nanos) {
        if (nanos.getTotalCount() == 0) {
            throw new Stopped("nothing was measured for: " + meaning);
        }
        add(key + "P50Ms", meaning + ", median", millis(nanos, 50), "ms");
        add(key + "P99Ms", meaning + ", p99", millis(nanos, 99), "ms");
    }

    public List<Figure> all() {
        return List.copyOf(all);
    }
}
