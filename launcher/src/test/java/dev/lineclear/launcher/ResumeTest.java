package dev.lineclear.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lineclear.launcher.data.DataFolder;
import dev.lineclear.launcher.data.Request;
import dev.lineclear.model.layout.file.LayoutFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A data folder that was started with a bundled layout as it used to be. */
class ResumeTest {
    private static final String BUNDLED = "three-boxes";
    private static final String EARLIER = LayoutFiles.source(BUNDLED).text().replaceFirst("mph: \\d+", "mph: 35");

    private DataFolder folder;

    private static Request run(String layout) {
        return new Request(layout, null, List.of(), null, null, true, null, null, null, null, false);
    }

    @BeforeEach
    void start(@TempDir Path temporary) throws IOException {
        folder = new DataFolder(Files.createDirectory(temporary.resolve("data")));
        run(Files.writeString(temporary.resolve("earlier.yaml"), EARLIER).toString())
                .store(folder, BUNDLED);
    }

    @Test
    void resumesUnderTheBundledNameAndKeepsItsOwnLayout() {
        assertThat(run(BUNDLED).check(folder, BUNDLED, progress -> {}))
                .singleElement()
                .asString()
                .contains("the bundled three-boxes has changed");
        run(BUNDLED).store(folder, BUNDLED);

        assertThat(folder.layoutFile()).hasContent(EARLIER);
    }

    @Test
    void itsPlatformsMayBeNamedOnlyIfTheFirstReleaseStartedIt(@TempDir Path temporary) throws IOException {
        String named = EARLIER.replaceFirst("( +)tiploc: BBOX", "$0\n$1platform-names: [1, 2]");
        Request request =
                run(Files.writeString(temporary.resolve("named.yaml"), named).toString());
        assertThatThrownBy(() -> request.check(folder, BUNDLED, progress -> {}))
                .hasMessageContaining("differs in the name of its platform");

        Path stored = folder.path().resolve("railway.json");
        Files.writeString(stored, Files.readString(stored).replaceFirst(",\\s*\"asRequired\"\\s*:\\s*false", ""));
        assertThat(request.check(folder, BUNDLED, progress -> {})).isEmpty();
        request.store(folder, BUNDLED);

        assertThat(folder.layoutFile()).hasContent(named);
    }

    @Test
    void isStillRefusedAnotherBundledLayout() {
        assertThatThrownBy(() -> run("junction").check(folder, BUNDLED, progress -> {}))
                .hasMessageContaining("another layout");
    }
}
