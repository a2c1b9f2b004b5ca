package dev.lineclear.runtime.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lineclear.model.BadInput;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * A railway's one secret. Each use has its own key derived from it, so
 * that one leaking does not give away the rest.
 */
public final class Secret {
    /** The setting that holds it, or the environment variable {@code LINECLEAR_SECRET}. */
    public static final String SETTING = "lineclear.secret";

    public static final String REGISTER = "register";
    public static final String SIMULATOR = "simulator";

    private static final int LEAST_LENGTH = 32;
    private static final String ALGORITHM = "HmacSHA256";

    private final String text;

    public Secret(@Nullable String text) {
        if (text == null || text.strip().length() < LEAST_LENGTH) {
            throw new BadInput(SETTING + " must be set to at least " + LEAST_LENGTH + " random characters");
        }
        this.text = text.strip();
    }

    public static String generate() {
        byte[] random = new byte[LEAST_LENGTH];
        new SecureRandom().nextBytes(random);
        return HexFormat.of().formatHex(random);
    }

    public SecretKey keyFor(String use) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(text.getBytes(UTF_8), ALGORITHM));
            return new SecretKeySpec(mac.doFinal(use.getBytes(UTF_8)), ALGORITHM);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    public String passwordFor(String use) {
        return HexFormat.of().formatHex(keyFor(use).getEncoded());
    }

    /** The {@code Authorization} header with which the gateway asks the register. */
    public String registerAuthorization() {
        return authorizationFor(REGISTER);
    }

    public String authorizationFor(String service) {
        return "Bearer " + passwordFor(service);
    }

    /** Whether a request to a service comes from the gateway. */
    public boolean admits(String service, @Nullable String authorization) {
        return MessageDigest.isEqual(
                authorizationFor(service).getBytes(UTF_8),
                String.valueOf(authorization).getBytes(UTF_8));
    }
}
