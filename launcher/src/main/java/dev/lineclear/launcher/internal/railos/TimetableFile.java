package dev.lineclear.launcher.internal.railos;

import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.model.BadInput;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads a {@code .ttb} file. A service with a mistake in it is left out, and the rest are read. */
final class TimetableFile {
    private static final int MAX_TRAINS = 20_000;
    private static final Pattern START = Pattern.compile("[0-9]{2}:[0-9]{2}");
    private static final Pattern SERVICE = Pattern.compile("[0-9]{2}:[0-9]{2};S(nt|ns|fs)");

    private TimetableFile() {}

    /** {@code nameAt} gives the name of the location in a cell, or an empty one. */
    static List<Service> read(RailOsText file, Function<Cell, String> nameAt, LeftOut leftOut) {
        // A file that has been through an editor has an entry on each line.
        boolean hasNuls = file.text().indexOf('\0') >= 0;
        Iterator<String> entries = Pattern.compile(hasNuls ? "\0" : "\n")
                .splitAsStream(file.text())
                .map(String::strip)
                .filter(entry -> hasNuls || !entry.isEmpty())
                .iterator();
        skipToStart(entries, file.name(), leftOut);
        List<Service> services = new ArrayList<>();
        long trains = 0;
        boolean ended = false;
        while (entries.hasNext()) {
            String entry = entries.next();
            boolean blank = entry.chars().allMatch(each -> each == ',' || Character.isWhitespace(each));
            ended |= blank;
            if (blank || entry.startsWith("*")) {
                continue;
            }
            String ref = ref(entry);
            try {
                if (ended) {
                    leftOut.add("entries after the empty one that ends the timetable", ref);
                } else {
                    Optional<Service> service = new ServiceReader(ref, nameAt, leftOut).read(entry);
                    service.ifPresent(services::add);
                    trains += service.map(each -> each.repeat.more()).orElse(0);
                }
            } catch (BadInput e) {
                leftOut.addWithReason("services with a mistake", ref, e.reason());
            }
            if (++trains > MAX_TRAINS) {
                throw new BadInput(
                        file.name() + ": a timetable may have up to " + MAX_TRAINS + " trains, counting each repeat");
            }
        }
        return services;
    }

    /** What comes before the start time is comment. */
    private static void skipToStart(Iterator<String> entries, String file, LeftOut leftOut) {
        while (entries.hasNext()) {
            String entry = entries.next();
            boolean hasService =
                    !entry.startsWith("*") && SERVICE.matcher(entry).find();
            if (START.matcher(entry).lookingAt()) {
                if (hasService) {
                    throw new BadInput(file + ": its entries have been run together. The start time and each service"
                            + " must end with a NUL character, or have a line of its own");
                }
                return;
            }
            if (hasService) {
                leftOut.add("services before the timetable's start time", ref(entry));
            }
        }
        throw new BadInput(
                file + ": this is not a RailOS timetable, which has an entry with its start time, such as 06:00");
    }

    private static String ref(String entry) {
        return entry.split("[;,]", 2)[0].strip();
    }
}
