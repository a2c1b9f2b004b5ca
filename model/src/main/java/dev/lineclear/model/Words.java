package dev.lineclear.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Converts enum constants to and from the words that people write: {@code LINE_CLEAR} is {@code line-clear}. */
public final class Words {
    private static final ClassValue<List<String>> WORDS = new ClassValue<>() {
        @Override
        protected List<String> computeValue(Class<?> type) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant ->
                            ((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-'))
                    .toList();
        }
    };

    private Words() {}

    @SuppressWarnings("EnumOrdinal") // The words are listed from the same constants.
    public static String of(Enum<?> constant) {
        return WORDS.get(constant.getDeclaringClass()).get(constant.ordinal());
    }

    public static <E extends Enum<E>> E parse(Class<E> type, String kind, String word) {
        for (E constant : type.getEnumConstants()) {
            if (of(constant).equalsIgnoreCase(word)) {
                return constant;
            }
        }
        throw BadInput.unknown(
                kind,
                word,
                Arrays.stream(type.getEnumConstants()).map(Words::of).toList());
    }
}
