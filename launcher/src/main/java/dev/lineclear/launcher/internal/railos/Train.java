package dev.lineclear.launcher.internal.railos;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One run of a service, with the runs that its stock goes on to. */
final class Train {
    final Service service;
    final int run;

    /** By the split that leaves each. */
    final Map<Service.Split, Train> portions = new LinkedHashMap<>();

    @Nullable
    Train forms;

    @Nullable
    Train joins;

    /** The train that it is formed by or split from. */
    @Nullable
    Train from;

    String headcode = "";
    Service.@Nullable Stock stock;
    int metres;

    Train(Service service, int run) {
        this.service = service;
        this.run = run;
    }

    /** When this run does what the first does at a time. */
    int at(int time) {
        return time + run * service.repeat.seconds();
    }

    int starts() {
        return at(service.starts);
    }

    /** The service's reference, with the last two digits stepped on for each run. */
    String ref() {
        String ref = service.ref;
        int digits = ref.length() - 2;
        return run == 0 || !ref.matches("(?s).*[0-9]{2}")
                ? ref
                : ref.substring(0, digits)
                        + String.format(
                                Locale.ROOT,
                                "%02d",
                                (Integer.parseInt(ref.substring(digits)) + run * service.repeat.digits()) % 100);
    }
}
