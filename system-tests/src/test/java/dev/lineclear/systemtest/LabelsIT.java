package dev.lineclear.systemtest;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.options.AriaRole;
import dev.lineclear.gateway.Gateway;
import dev.lineclear.gateway.access.Holder;
import dev.lineclear.gateway.access.Tokens;
import dev.lineclear.launcher.live.EmbeddedKafka;
import dev.lineclear.launcher.live.Ports;
import dev.lineclear.model.Role;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.runtime.service.Secret;
import dev.lineclear.runtime.service.Services;
import dev.lineclear.systemtest.Person.Hands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.ConfigurableApplicationContext;

/** Every box fits a laptop's screen and no label lies over another, in Chromium's own measurements. Drawing needs only a gateway. */
@Tag("slow")
class LabelsIT {
    @TempDir
    static Path folder;

    static TestBrowser browser;
    static EmbeddedKafka kafka;

    @BeforeAll
    static void start() {
        browser = new TestBrowser();
        kafka = new EmbeddedKafka(folder.resolve("kafka"));
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            kafka.close();
            browser.close();
        }
    }

    static List<String> layouts() {
        return LayoutFiles.BUNDLED;
    }

    private static void look(String layout, String railway, java.util.function.Consumer<Person> tour) {
        String secret = Secret.generate();
        int port = Ports.free();
        try (ConfigurableApplicationContext gateway = Services.start(
                Gateway.class,
                Gateway.NAME,
                why -> {},
                "--server.port=" + port,
                "--lineclear.secret=" + secret,
                "--lineclear.layout=" + layout,
                "--lineclear.railway=" + railway,
                "--lineclear.shards=1",
                "--logging.level.root=error",
                "--logging.level.org.apache.kafka=error",
                "--lineclear.register-url=http://" + Ports.LOOPBACK + ":" + Ports.free(),
                "--spring.kafka.bootstrap-servers=" + kafka.address())) {
            Person viewer = browser.open(
                    "http://" + Ports.LOOPBACK + ":" + port + "/#token="
                            + Tokens.issue(
                                    new Secret(secret),
                                    new Holder("controller", Role.CONTROLLER, List.of()),
                                    Instant.now().plus(Spawned.PATIENCE)),
                    Hands.MOUSE);
            viewer.visit("Dashboard");
            viewer.sees(".map .window svg");
            assertThat(viewer.overlappingLabels()).isEmpty();
            tour.accept(viewer);
            viewer.page().close();
        }
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyBoxOfABundledLayout(String name) {
        Layout layout = LayoutFiles.load(name);
        look(name, name, viewer -> {
            for (Box box : layout.boxes()) {
                viewer.page()
                        .evaluate(
                                "box => location.hash = `#/box/${box}`",
                                box.id().text());
                viewer.sees("[data-signal=" + layout.signalsAt(box.id()).get(0).id() + "]");
                assertThat(viewer.page().locator(".signal").count())
                        .isEqualTo(layout.signalsAt(box.id()).size());
                assertThat(viewer.overlappingLabels()).as(box.name()).isEmpty();
                assertThat(viewer.misfits()).as(box.name()).isEmpty();
                Object before = viewer.places();
                viewer.page().locator(".signal[role=button] .target").first().dispatchEvent("click");
                viewer.sees(".signal-controls");
                assertThat(viewer.places()).as(box.name()).isEqualTo(before);

                // From full size, nothing is left out for want of room.
                viewer.page().locator(".diagram").press("+");
                viewer.page().keyboard().press("+");
                viewer.page()
                        .waitForFunction(
                                "document.querySelectorAll('.signal text').length === document.querySelectorAll('.signal').length");
                assertThat(viewer.overlappingLabels()).as(box.name()).isEmpty();
            }
        });
    }

    @Test
    @Tag("outside-data")
    void liverpoolStreetAsImportedFromTs2() {
        String name = "liverpool-st";
        Path layout = folder.resolve(name + ".yaml");
        int signals = OutsideDataIT.importTs2(name, layout).path("signals").asInt();
        look(layout.toString(), name, viewer -> {
            viewer.page().evaluate("location.hash = '#/box/panel'");
            viewer.sees(".diagram .signal");
            assertThat(viewer.page().locator(".signal").count()).isEqualTo(signals);
            assertThat(viewer.misfits()).isEmpty();
            viewer.findsThePageUsable();
        });
    }

    @Test
    void theDashboardOfAHundredBoxes() throws IOException {
        Path layout = Files.writeString(
                folder.resolve("long.yaml"),
                IntStream.rangeClosed(1, 100)
                        .mapToObj(box -> "{id: box-%d, name: Crossing No. %d, at: %dm0ch}".formatted(box, box, 3 * box))
                        .collect(joining(
                                ", ",
                                "{format: 1, lines: [{id: long, method: absolute-block, mph: 60, boxes: [",
                                "]}]}")));
        look(layout.toString(), "long", viewer -> {
            viewer.sees(".alarms", "Not answering: Crossing No. 1,");
            viewer.findsThePageUsable();
            viewer.page().getByLabel("Find a station").selectOption("Crossing No. 57");
            viewer.sees(".map [data-signal=box-57-down-home]");
            assertThat(viewer.page().locator(".map .diagram").count()).isLessThan(5);
            viewer.visit("Lobby");
            viewer.page().getByRole(AriaRole.SEARCHBOX).fill("no. 99");
            viewer.sees(".boxes li:only-child", "Crossing No. 99");
            viewer.press(viewer.page().getByLabel("Watch Crossing No. 99"));
            viewer.sees(".tapper");

            // The checks themselves can fail.
            viewer.page()
                    .evaluate(
                            "document.querySelectorAll('.caption').forEach(text => text.setAttribute('transform', 'scale(0.5)'))");
            assertThat(viewer.overlappingLabels()).isNotEmpty();
            viewer.page().setViewportSize(1366, 400);
            assertThat(viewer.misfits().toString()).contains("hidden: Tapper to", "small text: ");
            viewer.page().evaluate("document.querySelector('main').append(document.createElement('button'))");
            assertThatThrownBy(viewer::findsThePageUsable).hasMessageContaining("button-name");
        });
    }
}
