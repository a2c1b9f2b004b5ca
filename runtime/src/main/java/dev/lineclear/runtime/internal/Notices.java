package dev.lineclear.runtime.internal;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the operator must hear of. {@code run} keeps the services' logs in a file, and shows these on the terminal too. */
public final class Notices {
    public static final String LOGGER = "dev.lineclear.Notice";
    private static final Logger LOG = LoggerFactory.getLogger(LOGGER);

    private Notices() {}

    public static void warn(String text) {
        LOG.warn("{}", text);
    }
}
