package dev.lineclear.proof.seeded;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.proof.search.Study;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The proof's layouts are text, so the compiler cannot say that they leave out a method of working. */
class MethodsProvedTest {
    private static void assertHaveEveryMethod(Stream<Layout> layouts) {
        assertThat(layouts.flatMap(layout -> layout.sections().stream()).map(Section::method))
                .contains(Method.values());
    }

    @Test
    void theSearchesHaveEveryMethod() {
        assertHaveEveryMethod(Study.all().stream().map(Study::layout));
    }

    @Test
    void theRandomLayoutsHaveEveryMethod() {
        assertHaveEveryMethod(IntStream.rangeClosed(1, 50)
                .mapToObj(seed -> RandomLayout.yaml(new SeededRandom(seed)))
                .map(yaml -> LayoutReader.read(new TextFile("random.yaml", yaml))));
    }
}
