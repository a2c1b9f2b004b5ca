package dev.lineclear.systemtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.lineclear.systemtest.Person.Hands;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One person among automatic boxes, who does only what the hints say. */
@Tag("slow")
class LearnerIT {
    private static final Pattern BELL = Pattern.compile("Tap (.*)\\.$");

    @Test
    void aLearnerTakesABoxOverWithATrainInTheSectionAndLeavingGivesItBack(@TempDir Path data) {
        try (TestBrowser browser = new TestBrowser();
                TestRailway railway =
                        new TestRailway(Map.of("LINECLEAR_ABSENCE", "3s"), data, "three-boxes", "--speed", "1")) {
            Person learner = browser.open(
                    railway.url + "/#token=" + railway.token("--role", "signaller", "--box", "b", "--name", "Learner"),
                    Hands.MOUSE);
            learner.sees("[data-box=b]");
            railway.clock("{'speed': 10}");
            TestRailway.until(() -> railway.state("a-b-up").equals("train-on-line"));
            railway.clock("{'paused': true}");
            learner.signOn("B");
            railway.clock("{'paused': false, 'speed': 30}");

            await().atMost(Spawned.PATIENCE).pollInSameThread().until(() -> {
                followTheHint(learner);
                return !railway.register("box=c&type=train-entering&train=2H04").isEmpty()
                        && railway.state("a-b-up").equals("normal");
            });

            assertThat(railway.register("box=b&train=2H04&section=b-c-up&type=offer"))
                    .first()
                    .satisfies(
                            offer -> assertThat(offer.path("actor").asString()).isEqualTo("Learner"));
            learner.page().close();
            TestRailway.until(() -> !railway.get("/boxes/b").has("signaller"));
            assertThat(railway.register("box=b&type=sign-on,sign-off"))
                    .extracting(entry -> entry.path("type").asString() + " by "
                            + entry.path("actor").asString())
                    .containsExactly("sign-on by Learner", "sign-off by automatic");
            railway.clock("{'speed': 200}");
            railway.awaitCompleted("2H05");
        }
    }

    private static void followTheHint(Person learner) {
        Map<?, ?> hint = (Map<?, ?>) learner.page().evaluate("""
            () => {
              const control = document.querySelector("button.hinted");
              const words = document.querySelector(".hint").innerText.trim();
              const tapper = control?.getAttribute("aria-label")?.replace("Tapper to ", "");
              if (control && !tapper) control.click();
              return {words, tapper: tapper ?? "", acted: Boolean(control)};
            }""");
        if (!hint.get("tapper").equals("")) {
            String beats = BELL.matcher((String) hint.get("words"))
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            learner.tap(
                    (String) hint.get("tapper"),
                    beats.replace("one beat", "1").replace(" beats", "").replace(", pause, ", "-"));
        }
        if (hint.get("acted").equals(true)) {
            learner.page()
                    .waitForFunction(
                            "words => document.querySelector('.hint').innerText.trim() !== words", hint.get("words"));
        }
    }
}
