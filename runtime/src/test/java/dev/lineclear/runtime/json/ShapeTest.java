package dev.lineclear.runtime.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Indication;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.BlockCommand.TurnCommutator;
import dev.lineclear.model.node.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapeTest {
    private static Command read(String json) {
        return Shape.command(Json.parse(json.replace('\'', '"').getBytes(UTF_8)));
    }

    @Test
    void readsACommand() {
        assertThat(read("{'type': 'commutator', 'section': 'a-b-up', 'position': 'line-clear'}"))
                .isEqualTo(new TurnCommutator(new SectionId("a-b-up"), Indication.LINE_CLEAR));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type': 'accept', 'section': 'x'                                 | malformed JSON at line 1
            {'type': 'accept', 'section': 'x'} {}                             | malformed JSON
            {'type': 'accept', 'section': 'x', 'section': 'y'}                | malformed JSON
            ['accept']                                                        | a command is a JSON object
            {'type': 'acept'}                                                 | there is no command 'acept'
            {'type': 'accept'}                                                | accept needs "section"
            {'type': 'accept', 'secton': 'x'}                                 | there is no field 'secton'
            {'type': 'accept', 'section': 7}                                  | accept.section: expected a string
            {'type': 'offer', 'section': 'x', 'train': 'express'}             | offer.train: 'EXPRESS' is not a headcode
            {'type': 'signal', 'signal': 'x', 'position': 'green'}            | (choose from on, off)
            {'type': 'train-out-of-section', 'section': 'x', 'tailLamp': 'y'} | tailLamp: expected true or false
            {'type': 'clock', 'speed': 0}                                     | speed must be from 1
            {'type': 'lineside', 'report': {'trackCircuits': {'t': 'gone'}}}  | report.trackCircuits.t: there is no such thing as 'gone'
            """)
    void namesWhatIsWrong(String json, String message) {
        assertThatThrownBy(() -> read(json)).isInstanceOf(BadInput.class).hasMessageContaining(message);
    }
}
