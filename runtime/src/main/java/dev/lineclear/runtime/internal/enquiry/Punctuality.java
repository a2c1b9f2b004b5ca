package dev.lineclear.runtime.internal.enquiry;

/**
 * The trains that were completed in one hour.
 *
 * @param onTime those less than a minute late
 * @param withinFive those less than five minutes late
 */
public record Punctuality(String hour, long trains, long onTime, long withinFive, long meanDelaySeconds) {
    public static final String PATH = "/punctuality";
}
