package dev.lineclear.gateway.internal;

import dev.lineclear.model.BadInput;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The origin of a web page, as a browser states it. */
public final class Origins {
    private static final Pattern FORM =
            Pattern.compile("(https?)://([a-z0-9._-]{1,253}|\\[[0-9a-f:.]{2,45}])(?::([0-9]{1,5}))?/?");

    private static final int HIGHEST_PORT = 65_535;

    private Origins() {}

    public static String parse(String text) {
        Matcher origin = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!origin.matches() || (origin.group(3) != null && Integer.parseInt(origin.group(3)) > HIGHEST_PORT)) {
            throw new BadInput(
                    BadInput.quote(text)
                            + " is not an origin: expected a scheme, a host and any port, such as https://wall.example.org:3000, with no path or wildcard");
        }
        String port = origin.group(3);
        boolean usual = port == null || port.equals(origin.group(1).equals("https") ? "443" : "80");
        return origin.group(1) + "://" + origin.group(2) + (usual ? "" : ":" + port);
    }
}
