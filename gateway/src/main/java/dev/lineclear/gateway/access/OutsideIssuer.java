package dev.lineclear.gateway.access;

import dev.lineclear.model.Role;
import dev.lineclear.model.Words;
import java.util.Collection;
import java.util.List;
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

    private final JwtDecoder issuer;
    private final String nameClaim;
    private final String roleClaim;

    OutsideIssuer(JwtDecoder issuer, Environment settings) {
        this.issuer = issuer;
        nameClaim = settings.getProperty("spring.security.oauth2.resourceserver.jwt.principal-claim-name", "sub");
        roleClaim = settings.getProperty("lineclear.role-claim", Tokens.ROLE);
    }

    /** Its id is dropped, because on one of ours an id names an invitation. */
    @Override
    public Jwt decode(String token) {
        Jwt outside = verified(token);
        List<String> held = words(outside, roleClaim);
        Role role = ROLES.stream()
                .filter(each -> held.contains(Words.of(each)))
                .findFirst()
                .orElse(null);
        return Jwt.withTokenValue(token)
                .headers(headers -> headers.putAll(outside.getHeaders()))
                .subject(String.valueOf(outside.getClaims().getOrDefault(nameClaim, "")))
                .claims(claims -> {
                    Optional.ofNullable(outside.getExpiresAt()).ifPresent(expires -> claims.put("exp", expires));
                    Optional.ofNullable(role).ifPresent(found -> claims.put(Tokens.ROLE, Words.of(found)));
                    claims.put(
                            Tokens.BOXES,
                            role == Role.SIGNALLER || role == Role.LINESIDE ? words(outside, Tokens.BOXES) : List.of());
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
            throw new BadJwtException("the issuer cannot be asked", unreachable);
        }
    }

    private static List<String> words(Jwt token, String claim) {
        Object value = token.getClaims().getOrDefault(claim, List.of());
        return (value instanceof Collection<?> several ? several.stream() : Stream.of(value))
                .map(String::valueOf)
                .toList();
    }
}
