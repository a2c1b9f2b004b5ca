package dev.lineclear.systemtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import dev.lineclear.launcher.live.Ports;
import dev.lineclear.runtime.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Map;

/** As much of an OIDC issuer as a resource server asks for: its description and its key. */
final class TestIssuer implements AutoCloseable {
    final String url;
    private final RSAKey key = new RSAKeyGenerator(2048).generate();
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private volatile boolean answering = true;

    TestIssuer() throws IOException, JOSEException {
        url = "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort();
        serve("/.well-known/openid-configuration", Json.write(Map.of("issuer", url, "jwks_uri", url + "/keys")));
        serve("/keys", new JWKSet(key.toPublicJWK()).toString());
        server.start();
    }

    private void serve(String path, String json) {
        server.createContext(path, exchange -> {
            if (!answering) {
                return;
            }
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(json.getBytes(UTF_8));
            exchange.close();
        });
    }

    /** While it does not answer, it takes each request and leaves the connection open. */
    void answer(boolean answering) {
        this.answering = answering;
    }

    String token(Map<String, Object> claims) throws JOSEException {
        return token(null, claims);
    }

    String token(String type, Map<String, Object> claims) throws JOSEException {
        JWTClaimsSet.Builder all = new JWTClaimsSet.Builder()
                .issuer(url)
                .subject("Relief")
                .audience("lineclear")
                .jwtID("any")
                .claim("exp", Instant.now().plus(Spawned.PATIENCE).getEpochSecond());
        claims.forEach(all::claim);
        SignedJWT token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256)
                        .type(type == null ? null : new com.nimbusds.jose.JOSEObjectType(type))
                        .build(),
                all.build());
        token.sign(new RSASSASigner(key));
        return token.serialize();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
