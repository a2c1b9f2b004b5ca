package dev.lineclear.gateway.rest;

import dev.lineclear.gateway.Problem;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.service.Secret;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** The gateway's clients of the register and the simulator. */
@Component
class OtherServices {
    private final ServiceClient register;
    private final Optional<ServiceClient> simulator;

    OtherServices(
            Secret secret,
            @Value("${lineclear.register-url}") URI registerAddress,
            @Value("${lineclear.simulator-url:}") String simulatorAddress) {
        register = new ServiceClient(
                "register",
                registerAddress,
                secret.registerAuthorization(),
                "signalling goes on, and it will catch up");
        simulator = Optional.of(simulatorAddress)
                .filter(given -> !given.isEmpty())
                .map(given -> new ServiceClient(
                        "simulator",
                        URI.create(given),
                        secret.authorizationFor(Secret.SIMULATOR),
                        "boxes can still be worked"));
    }

    ServiceClient register() {
        return register;
    }

    <T> T askRegister(String path, Map<String, String> parameters, Class<T> answer) {
        return Json.MAPPER.readValue(register.get(path, parameters), answer);
    }

    <T> T askSimulator(String path, Map<String, String> parameters, Class<T> answer) {
        return Json.MAPPER.readValue(
                simulator
                        .orElseThrow(() -> new Problem(
                                HttpStatus.SERVICE_UNAVAILABLE,
                                "this gateway has no lineclear.simulator-url, so it cannot ask the simulator"))
                        .get(path, parameters),
                answer);
    }
}
