package dev.lineclear.rules.procedure.internal.common;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A block message as it is spoken, so that it cannot be misheard. */
public final class TelephoneWords {
    private static final List<String> DIGITS =
            List.of("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine");
    private static final List<String> LETTERS = List.of(
            "alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo lima mike november oscar papa quebec romeo sierra tango uniform victor whisky x-ray yankee zulu"
                    .split(" ", -1));

    private TelephoneWords() {}

    public static @Nullable String of(Permit permit, PermitStage stage) {
        String train = permit.train()
                .text()
                .chars()
                .mapToObj(each -> Character.isDigit(each) ? DIGITS.get(each - '0') : LETTERS.get(each - 'A'))
                .collect(joining(" "));
        String line = "Line " + permit.section();
        return switch (stage) {
            case ASKED -> line + ": can you accept " + train + "?";
            case GIVEN -> line + ": I accept " + train + ".";
            case DECLINED -> line + ": no, I refuse " + train + ".";
            case ENTERED -> line + ": " + train + " is entering the section.";
            case OUT -> line + ": " + train + " is out of the section.";
            case WITHDRAWN -> line + ": " + train + " is cancelled.";
            case BRIEFED, COUPLED -> null;
        };
    }
}
