package dev.lineclear.launcher.internal.division;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.launcher.Ran;
import dev.lineclear.model.layout.file.LayoutFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeparatePartsTest {
    @Test
    void aSlipInAJunctionsIdGetsAWarning(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("dale.yaml"), """
                format: 1
                lines:
                  - id: dale
                    method: absolute-block
                    mph: 60
                    boxes: [{id: foot, at: 0m00ch}, {id: mill, at: 4m00ch}]
                  - id: branch
                    method: absolute-block
                    mph: 30
                    boxes: [{id: mil, at: 0m00ch}, {id: quarry, at: 3m00ch}]
                """);
        Ran ran = Ran.lineclear("check", file.toString());

        assertThat(ran.status()).isZero();
        assertThat(ran.err()).contains("no track leads from box mil to box foot", "is 'mil' meant to be 'mill'?");
    }

    @Test
    void noBundledLayoutIsInParts() {
        assertThat(LayoutFiles.BUNDLED)
                .allSatisfy(name -> assertThat(SeparateParts.warnings(LayoutFiles.load(name)))
                        .isEmpty());
    }
}
