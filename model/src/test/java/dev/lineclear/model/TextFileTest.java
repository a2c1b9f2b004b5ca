package dev.lineclear.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void readsTheSameInAnyEncodingThatAnEditorSaves(String charset) throws IOException {
        byte[] saved = "name: Café\r\nat: 1m00ch\r\n".getBytes(Charset.forName(charset));
        assertThat(TextFile.read("f", new ByteArrayInputStream(saved)).text()).isEqualTo("name: Café\nat: 1m00ch\n");
    }

    @Test
    void refusesAFileOverTheLimit() {
        assertThatThrownBy(() -> TextFile.read("big", new ByteArrayInputStream(new byte[TextFile.MAX_BYTES + 1])))
                .hasMessage("big: the file is over the limit of 16 MB");
    }

    @Test
    void namesAFileThatIsNotThere() {
        assertThatThrownBy(() -> TextFile.read(Path.of("no-such.yaml")))
                .isInstanceOf(BadInput.class)
                .hasMessage("no-such.yaml: there is no such file");
    }
}
