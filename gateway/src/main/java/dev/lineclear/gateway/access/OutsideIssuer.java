package dev.lineclear.gateway.access;

import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.Role;
import dev.lineclear.model.Words;
import dev.lineclear.runtime.json.Digest;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.springframework.core.env.Environment;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;

/** Takes the tokens of an OIDC issuer that Spring has been told of, and puts their claims as our own tokens do. */
final class OutsideIssuer implements JwtDecoder {
    /** Of several, the first that a token has counts. */
    private static final List<Role> ROLES = List.of(Role.CONTROLLER, Role.SIGNALLER, Role.LINESIDE, Role.VIEWER);

    /** The token may be good, and there is no telling. */
    static final class Unreachable extends BadJwtException {
        private static final long serialVersionUID = 1L;

        Unreachable(Throwable cause) {
            super("the issuer cannot be asked", cause);
        }
    }

    private final JwtDecoder issuer;
    private final String nameClaim;
    private final String roleClaim;
    private final String boxesClaim;

    OutsideIssuer(JwtDecoder issuer, Environment settings) {
        this.issuer = issuer;
        nameClaim = settings.getProperty("spring.security.oauth2.resourceserver.jwt.principal-claim-name", "sub");
        roleClaim = settings.getProperty("lineclear.role-claim", Tokens.ROLE);
        boxesClaim = settings.getProperty("lineclear.boxes-claim", Tokens.BOXES);
    }

    /** Its id is dropped, because on one of ours an id names an invitation. */
    @Override
    public Jwt decode(String token) {
        Jwt outside = verified(token);
        String name = String.valueOf(claim(outside.getClaims(), nameClaim).orElse(""));
        List<String> held = words(outside, roleClaim);
        Role role = ROLES.stream()
                .filter(each -> held.contains(Words.of(each)))
                .findFirst()
                .orElse(null);
        return Jwt.withTokenValue(token)
                .headers(headers -> headers.putAll(outside.getHeaders()))
                .subject(name)
                .claim(
                        Tokens.OUTSIDE_ID,
                        Holder.OUTSIDE
                                + Digest.of(outside.getClaims().get("iss") + "\n"
                                                + requireNonNullElse(outside.getSubject(), name))
                                        .substring(0, 32))
                .claims(claims -> {
                    Optional.ofNullable(outside.getExpiresAt()).ifPresent(expires -> claims.put("exp", expires));
                    Optional.ofNullable(role).ifPresent(found -> claims.put(Tokens.ROLE, Words.of(found)));
                    claims.put(
                            Tokens.BOXES,
                            role == Role.SIGNALLER || role == Role.LINESIDE ? words(outside, boxesClaim) : List.of());
                })
                .build();
    }

    private Jwt verified(String token) {
        try {
            return issuer.decode(token);
        } catch (BadJwtException e) {
            throw e;
        } catch (RuntimeException unreachable) {
            LoggerFactory.getLogger(OutsideIssuer.class)
                    .warn("The OIDC issuer cannot be asked: {}", unreachable.toString());
            throw new Unreachable(unreachable);
        }
    }

    /** A dot leads into a nested claim, as in {@code realm_access.roles}, unless it is part of a claim's own name. */
    private static Optional<Object> claim(Map<?, ?> claims, String path) {
        Optional<Object> found = Optional.ofNullable(claims.get(path));
        for (int dot = path.indexOf('.'); dot >= 0 && found.isEmpty(); dot = path.indexOf('.', dot + 1)) {
            if (claims.get(path.substring(0, dot)) instanceof Map<?, ?> nested) {
                found = claim(nested, path.substring(dot + 1));
            }
        }
        return found;
    }

    private static List<String> words(Jwt token, String claim) {
        Object value = claim(token.getClaims(), claim).orElse(List.of());
        return (value instanceof Collection<?> several ? several.stream() : Stream.of(value))
                .map(String::valueOf)
                .toList();
    }
}
