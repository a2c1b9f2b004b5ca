package dev.lineclear.gateway;

import dev.lineclear.model.layout.Layout;
import dev.lineclear.rules.Signalling;
import dev.lineclear.runtime.host.RailwayView;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.kafka.Connection;
import dev.lineclear.runtime.kafka.History;
import dev.lineclear.runtime.kafka.LogFollower;
import dev.lineclear.runtime.service.RailwayConfiguration;
import dev.lineclear.runtime.service.Secret;
import dev.lineclear.runtime.service.Services;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import tools.jackson.databind.json.JsonMapper;

/** The Spring Boot application that serves the REST API, the WebSocket streams and the pages. */
@SpringBootApplication(proxyBeanMethods = false)
@Import(RailwayConfiguration.class)
public class Gateway {
    public static final String NAME = "gateway";
    public static final String API = "/api/v1";

    public static void main(String[] arguments) {
        Services.main(Gateway.class, NAME, arguments);
    }

    @Bean
    JsonMapper json() {
        return Json.MAPPER;
    }

    @Bean
    Secret secret(Environment settings) {
        return new Secret(settings.getProperty(Secret.SETTING));
    }

    @Bean
    RailwayView view(Layout layout) {
        return new RailwayView(Signalling.nodes(layout));
    }

    @Bean
    History history(Connection kafka) {
        return new History(kafka, Signalling.nodes(kafka.layout()));
    }

    @Bean
    LogFollower logs(Connection kafka, RailwayView view) {
        return new LogFollower(kafka, view);
    }
}
