package dev.lineclear.systemtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** The machine's own Chromium. Without one, the test that wants it is skipped. */
final class TestBrowser implements AutoCloseable {
    private final List<String> errors = new CopyOnWriteArrayList<>();
    private final Playwright playwright;
    private final Browser browser;

    TestBrowser() {
        Optional<Path> chromium = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        if (chromium.isEmpty()) {
            System.out.println("Skipping a browser test: there is no Chromium on the PATH");
        }
        assumeTrue(chromium.isPresent(), "there is no Chromium on the PATH");
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(chromium.get()));
    }

    /** On a tablet for a finger, and otherwise in the window of a 1366 by 768 laptop. */
    Person open(String url, Person.Hands hands) {
        return hands == Person.Hands.FINGER ? open(url, hands, 768, 1024) : open(url, hands, 1366, 650);
    }

    Person open(String url, Person.Hands hands, int width, int height) {
        boolean touch = hands == Person.Hands.FINGER;
        Page page = browser.newContext(new Browser.NewContextOptions()
                        .setViewportSize(width, height)
                        .setHasTouch(touch)
                        .setIsMobile(touch))
                .newPage();
        page.setDefaultTimeout(Spawned.PATIENCE.toMillis() / 3.0);
        page.onPageError(errors::add);
        page.onRequest(request -> {
            if (!request.url().contains(URI.create(url).getAuthority())) {
                errors.add("asked another host for " + request.url());
            }
        });
        page.addInitScript(Person.EAR);
        page.navigate(url);
        return new Person(page, hands);
    }

    @Override
    public void close() {
        browser.close();
        playwright.close();
        assertThat(errors).isEmpty();
    }
}
