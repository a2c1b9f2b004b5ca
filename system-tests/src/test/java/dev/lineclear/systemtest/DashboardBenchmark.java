package dev.lineclear.systemtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonElement;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Route;
import dev.lineclear.launcher.Ran;
import dev.lineclear.systemtest.Person.Hands;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * How busy the dashboard keeps its tab on the generated 700 boxes in the busiest hour, beside the last release's dashboard
 * on the same railway. No build runs it by itself: docs/internals/performance.md has the command.
 */
class DashboardBenchmark {
    private static final Duration WARMING = Duration.ofSeconds(15);
    private static final Duration MEASURED = Duration.ofSeconds(30);
    private static final Path RELEASED_PAGES =
            Path.of(System.getProperty("lineclear.release", "../target/release"), "gateway/src/main/resources/static");

    @Test
    void theDashboardOfSevenHundredBoxes(@TempDir Path folder) {
        Path layout = folder.resolve("britain.yaml");
        assertThat(Ran.lineclear("generate", "--out", layout.toString()).status())
                .isZero();
        try (TestBrowser browser = new TestBrowser();
                TestRailway railway = new TestRailway(
                        folder.resolve("data"),
                        arguments -> Spawned.program(
                                Map.of("LINECLEAR_JAR", Spawned.JAR),
                                Stream.concat(Stream.of("sh", "../launcher/src/archive/lineclear"), arguments.stream())
                                        .toList()),
                        layout.toString(),
                        "--start",
                        "07:30",
                        "--speed",
                        "60",
                        "--no-fsync")) {
            await().atMost(Duration.ofMinutes(30))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> railway.get("/clock")
                                    .path("time")
                                    .asString()
                                    .substring(11)
                                    .compareTo("08:00")
                            >= 0);
            railway.clock("{'speed': 10}");
            double now = busyShare(browser, railway, false);
            double released = busyShare(browser, railway, true);
            System.out.printf(
                    "With %d trains the tab is %.1f%% busy, and the release's is %.1f%%: %.2f of it%n",
                    railway.get("/trains").size(), 100 * now, 100 * released, now / released);
        }
    }

    /** The share of the time that the tab's main thread spends on tasks, as Chromium counts it. */
    private static double busyShare(TestBrowser browser, TestRailway railway, boolean released) {
        Person viewer = browser.open(railway.url + "/icon.svg", Hands.MOUSE);
        if (released) {
            viewer.page().route(Pattern.compile("/(js|css)/"), route -> {
                Path file = RELEASED_PAGES.resolve(
                        URI.create(route.request().url()).getPath().substring(1));
                route.fulfill(
                        Files.exists(file)
                                ? new Route.FulfillOptions().setPath(file)
                                : new Route.FulfillOptions().setStatus(404));
            });
        }
        viewer.page().navigate(railway.url + "/#token=" + railway.token("--role", "viewer"));
        viewer.sees(released ? ".strip .indication" : ".map .far");
        CDPSession tab = viewer.page().context().newCDPSession(viewer.page());
        tab.send("Performance.enable");
        viewer.page().waitForTimeout((double) WARMING.toMillis());
        Map<String, Double> before = metrics(tab);
        viewer.page().waitForTimeout((double) MEASURED.toMillis());
        Map<String, Double> after = metrics(tab);
        viewer.page().close();
        return (after.get("TaskDuration") - before.get("TaskDuration"))
                / (after.get("Timestamp") - before.get("Timestamp"));
    }

    private static Map<String, Double> metrics(CDPSession tab) {
        return tab.send("Performance.getMetrics").getAsJsonArray("metrics").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .collect(Collectors.toMap(
                        metric -> metric.get("name").getAsString(),
                        metric -> metric.get("value").getAsDouble()));
    }
}
