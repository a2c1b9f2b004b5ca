package dev.lineclear.proof.scenario;

import java.util.Optional;

/** One line of a scenario, or a statement within one. */
interface Check {
    /** Carries it out on the stage. Returns what was found, if that is not what the line says. */
    Optional<String> wrong(ScenarioContext context);

    static Optional<String> compare(String subject, Object found, Object expected) {
        return found.equals(expected) ? Optional.empty() : Optional.of(subject + " is " + found + ", not " + expected);
    }
}
