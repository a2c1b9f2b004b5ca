package dev.lineclear.runtime.internal.enquiry;

/** What a place is called by the layout, or failing that by the timetable. */
public record PlaceName(String tiploc, String name) {
    public static final String PATH = "/places";
}
