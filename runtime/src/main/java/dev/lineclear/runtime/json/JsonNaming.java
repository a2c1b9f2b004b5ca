package dev.lineclear.runtime.json;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BellCode;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Textual;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.Words;
import dev.lineclear.model.internal.Characters;
import dev.lineclear.model.node.NodeId;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;

/** Writes names and measures as plain strings, and enum constants as hyphenated words. */
final class JsonNaming extends SimpleModule {
    private static final long serialVersionUID = 1L;

    private static final int FEW = 256;
    private static final int MANY = 4096;

    /** How each {@link Textual} type is read back. */
    static final Map<Class<?>, Function<String, Object>> READERS = Map.ofEntries(
            readBy(BoxId.class, BoxId::new),
            readBy(SectionId.class, SectionId::new),
            readBy(SignalId.class, SignalId::new),
            readBy(PointsId.class, PointsId::new),
            readBy(TrackId.class, TrackId::new),
            readBy(CircuitId.class, CircuitId::new),
            readBy(RouteId.class, RouteId::new),
            readBy(Headcode.class, Headcode::new),
            readBy(Tiploc.class, Tiploc::new),
            readBy(BellCode.class, BellCode::new),
            readBy(Rule.class, Rule::new),
            readBy(NodeId.class, NodeId::new),
            readBy(RailwayTime.class, RailwayTime::new));

    JsonNaming() {
        // A stored log may hold half of a character, which many clients could not read.
        addSerializer(String.class, writer(Characters::mended));
        addSerializer(Textual.class, writer(Textual::text));
        addSerializer(RailwayTime.class, writer(new Recent<>(FEW, RailwayTime::text)));
        addSerializer(Instant.class, writer(new Recent<>(FEW, Instant::toString)));
        addDeserializer(Instant.class, reader(new Recent<>(FEW, Instant::parse)));
        addSerializer(Enum.class, writer(Words::of));
        READERS.forEach(this::readAs);
        setDeserializerModifier(new tools.jackson.databind.deser.ValueDeserializerModifier() {
            private static final long serialVersionUID = 1L;

            @Override
            public ValueDeserializer<?> modifyEnumDeserializer(
                    DeserializationConfig config,
                    JavaType type,
                    BeanDescription.Supplier description,
                    ValueDeserializer<?> usual) {
                return reader(new Recent<>(FEW, word -> constant(type.getRawClass(), word)));
            }
        });
    }

    private static Map.Entry<Class<?>, Function<String, Object>> readBy(
            Class<?> type, Function<String, Object> parser) {
        return Map.entry(type, new Recent<>(MANY, parser));
    }

    static Object constant(Class<?> type, String word) {
        List<Enum<?>> constants = Arrays.stream(type.getEnumConstants())
                .<Enum<?>>map(constant -> (Enum<?>) constant)
                .toList();
        return constants.stream()
                .filter(constant -> Words.of(constant).equals(word))
                .findFirst()
                .orElseThrow(() -> BadInput.unknown(
                        "such thing as", word, constants.stream().map(Words::of).toList()));
    }

    private <T> void readAs(Class<T> type, Function<String, Object> parser) {
        addDeserializer(type, reader(text -> type.cast(parser.apply(text))));
        addKeyDeserializer(type, new KeyDeserializer() {
            @Override
            public Object deserializeKey(String key, DeserializationContext context) {
                return parser.apply(key);
            }
        });
    }

    private static <T> ValueSerializer<T> writer(Function<T, String> text) {
        return new ValueSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializationContext context) {
                out.writeString(text.apply(value));
            }
        };
    }

    private static <T> ValueDeserializer<T> reader(Function<String, T> parser) {
        return new ValueDeserializer<>() {
            @Override
            public T deserialize(JsonParser in, DeserializationContext context) {
                return parser.apply(in.getString());
            }
        };
    }
}
