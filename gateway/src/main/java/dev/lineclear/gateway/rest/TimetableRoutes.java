package dev.lineclear.gateway.rest;

import dev.lineclear.gateway.Gateway;
import dev.lineclear.gateway.Problem;
import dev.lineclear.gateway.command.CommandDesk;
import dev.lineclear.gateway.command.Settling;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.service.Enquiries;
import dev.lineclear.runtime.service.Secret;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What only the simulator knows: the timetable, and what its automatic signaller would do. */
@RestController
@RequestMapping(Gateway.API)
@Tag(name = "Timetable")
class TimetableRoutes {
    private final CommandDesk desk;
    private final Settling settling;
    private final Optional<ServiceClient> simulator;

    TimetableRoutes(
            CommandDesk desk, Settling settling, Secret secret, @Value("${lineclear.simulator-url:}") String address) {
        this.desk = desk;
        this.settling = settling;
        simulator = Optional.of(address)
                .filter(given -> !given.isEmpty())
                .map(given -> new ServiceClient(
                        "simulator",
                        URI.create(given),
                        secret.authorizationFor(Secret.SIMULATOR),
                        "boxes can still be worked"));
    }

    @Operation(summary = "The next 20 timetabled trains at a box, within three hours")
    @GetMapping("/boxes/{box}/due")
    Enquiries.Due[] due(@PathVariable String box) {
        return ask(Enquiries.DUE, Map.of("box", desk.box(box).text()), Enquiries.Due[].class);
    }

    @Operation(summary = "The commands that the automatic signaller would now give at a box, the most urgent first")
    @GetMapping("/boxes/{box}/hint")
    Enquiries.Hint hint(@PathVariable String box) {
        BoxId id = desk.box(box);
        settling.at(id).join();
        return ask(Enquiries.HINT, Map.of("box", id.text()), Enquiries.Hint.class);
    }

    @Operation(summary = "The trains that are booked to run between two railway times, up to a day apart")
    @GetMapping("/timetable")
    Enquiries.Booked[] timetable(@RequestParam String from, @RequestParam String to) {
        long seconds = QueryTimes.parse(to).secondsSince(QueryTimes.parse(from));
        if (seconds <= 0 || seconds > RailwayTime.SECONDS_PER_DAY) {
            throw new BadInput("to must be after from, by up to a day");
        }
        return ask(Enquiries.TIMETABLE, Map.of("from", from, "to", to), Enquiries.Booked[].class);
    }

    private <T> T ask(String path, Map<String, String> parameters, Class<T> answer) {
        return Json.MAPPER.readValue(
                simulator
                        .orElseThrow(() -> new Problem(
                                HttpStatus.SERVICE_UNAVAILABLE,
                                "this gateway has no lineclear.simulator-url, so it cannot ask the simulator"))
                        .get(path, parameters),
                answer);
    }
}
