package dev.lineclear.examples;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Works one absolute block box over REST, passing every train straight on. It rings no bells, so an automatic
 * neighbour waits two minutes and then sends its messages whole.
 *
 * <p>Arguments: the gateway's address and the box. The token is in {@code LINECLEAR_TOKEN}.
 */
public final class RobotSignaller {
    private static final JsonMapper JSON = new JsonMapper();
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final String api;
    private final String box;

    private RobotSignaller(String gateway, String box) {
        api = gateway + "/api/v1";
        this.box = box;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length != 2 || System.getenv("LINECLEAR_TOKEN") == null) {
            System.err.println("Give the gateway's address and a box, and set LINECLEAR_TOKEN.");
            System.exit(2);
        }
        RobotSignaller robot = new RobotSignaller(arguments[0], arguments[1]);
        robot.give(Map.of("type", "sign-on"));
        while (true) {
            robot.lookRound();
            Thread.sleep(250);
        }
    }

    private void lookRound() throws IOException, InterruptedException {
        JsonNode signals = send(request("/boxes/" + box)).path("signals");
        for (JsonNode section : send(request("/sections"))) {
            String direction = section.path("direction").asString();
            if (section.path("to").asString().equals(box)) {
                receive(section, signal(signals, direction, "home"));
            } else if (section.path("from").asString().equals(box)) {
                dispatch(section, signal(signals, direction, "starter"));
            }
        }
    }

    private void receive(JsonNode section, JsonNode home) throws IOException, InterruptedException {
        String stage = section.at("/movement/stage").asString("");
        if (stage.equals("offered")) {
            give(Map.of("type", "accept", "section", section.path("id")));
        } else if (stage.equals("entered") && home.has("description")) {
            pull(home);
        } else if (stage.equals("entered")) {
            // It is refused until the train is past the clearing point, so the robot just asks again.
            give(Map.of("type", "train-out-of-section", "section", section.path("id"), "tailLamp", true));
        }
    }

    private void dispatch(JsonNode section, JsonNode starter) throws IOException, InterruptedException {
        if (section.path("state").asString().equals("line-clear")) {
            if (pull(starter)) {
                give(Map.of("type", "train-entering", "section", section.path("id")));
            }
        } else if (!section.has("movement") && starter.has("description")) {
            give(Map.of("type", "offer", "section", section.path("id"), "train", starter.path("description")));
        }
    }

    private static JsonNode signal(JsonNode signals, String direction, String kind) {
        return signals.valueStream()
                .filter(signal -> signal.path("direction").asString().equals(direction)
                        && signal.path("kind").asString().equals(kind))
                .findFirst()
                .orElse(JSON.missingNode());
    }

    private boolean pull(JsonNode signal) throws IOException, InterruptedException {
        return signal.path("position").asString().equals("off")
                || give(Map.of("type", "signal", "signal", signal.path("id"), "position", "off"));
    }

    /** Whether it was done. A refusal says why, and under which rule. */
    private boolean give(Map<String, ?> command) throws IOException, InterruptedException {
        String text = JSON.writeValueAsString(command);
        JsonNode answer = send(request("/boxes/" + box + "/commands").POST(HttpRequest.BodyPublishers.ofString(text)));
        System.out.println(text + ": " + answer.path("detail").asString("done"));
        return answer.has("outcome");
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(api + path))
                .header("Authorization", "Bearer " + System.getenv("LINECLEAR_TOKEN"));
    }

    /** A refusal, or a box that is not answering, may pass. Any other failure is the robot's own mistake. */
    private static JsonNode send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() / 100 == 4 && response.statusCode() != 409) {
            throw new IOException(response.body());
        }
        return JSON.readTree(response.body());
    }
}
