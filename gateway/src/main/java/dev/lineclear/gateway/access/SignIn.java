package dev.lineclear.gateway.access;

import dev.lineclear.gateway.Gateway;
import dev.lineclear.gateway.PageLibraries;
import dev.lineclear.gateway.Problem;
import dev.lineclear.runtime.service.Secret;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.core.OAuth2AuthenticationException;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.server.resource.web.BearerTokenResolver;
import org.springframework.security.oauth2.server.resource.web.DefaultBearerTokenResolver;
import org.springframework.security.web.SecurityFilterChain;

/** Everything about the railway needs a bearer token. The pages, the API's description and the health check do not. */
@Configuration(proxyBeanMethods = false)
class SignIn {
    private static final String PAGE_POLICY =
            "default-src 'self'; script-src 'self' '%s'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'; form-action 'none'";

    @Bean
    JwtDecoder tokens(Secret secret, Invitations invitations) {
        return Tokens.decoder(secret, invitations);
    }

    @Bean
    SecurityFilterChain access(HttpSecurity http) {
        // No cookie signs anyone in, so another site has nothing to forge a request with.
        return http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .headers(headers -> headers.contentSecurityPolicy(
                        policy -> policy.policyDirectives(PAGE_POLICY.formatted(PageLibraries.importMapHash()))))
                .authorizeHttpRequests(
                        routes -> routes.requestMatchers(Gateway.API + "/openapi.json", "/actuator/health/**")
                                .permitAll()
                                .requestMatchers("/api/**", "/actuator/**")
                                .authenticated()
                                .anyRequest()
                                .permitAll())
                .oauth2ResourceServer(server -> server.jwt(jwt -> {})
                        .bearerTokenResolver(resolver())
                        .authenticationEntryPoint(SignIn::turnAway))
                .exceptionHandling(failures -> failures.authenticationEntryPoint(SignIn::turnAway))
                .build();
    }

    /** A browser cannot put a header on a WebSocket, so the stream alone also takes {@code access_token} in its URL. */
    private static BearerTokenResolver resolver() {
        DefaultBearerTokenResolver header = new DefaultBearerTokenResolver();
        DefaultBearerTokenResolver headerOrUrl = new DefaultBearerTokenResolver();
        headerOrUrl.setAllowUriQueryParameter(true);
        return request ->
                (request.getRequestURI().equals(Gateway.API + "/stream") ? headerOrUrl : header).resolve(request);
    }

    private static void turnAway(HttpServletRequest request, HttpServletResponse response, AuthenticationException why)
            throws IOException {
        boolean given = why instanceof OAuth2AuthenticationException;
        response.setHeader("WWW-Authenticate", given ? "Bearer error=\"invalid_token\"" : "Bearer");
        new Problem(
                        HttpStatus.UNAUTHORIZED,
                        (given
                                        ? "the token has expired, has been revoked, or is not this railway's"
                                        : "the request has no 'Authorization: Bearer TOKEN' header")
                                + "; 'lineclear token' makes a token")
                .writeTo(response);
    }
}
