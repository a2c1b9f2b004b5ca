package dev.lineclear.register.internal;

import dev.lineclear.model.BadInput;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;

/** Checks that the database is in UTF-8. An entry may hold any text, and a database in another encoding than UTF-8 would refuse some. */
public final class Encoding {
    private Encoding() {}

    /**
     * Gives a warning if the database is wrong but already holds a register.
     *
     * @throws BadInput if it is wrong and does not
     */
    public static Optional<String> check(Connection database) throws SQLException {
        try (Statement sql = database.createStatement();
                ResultSet row = sql.executeQuery(
                        "select current_database(), current_setting('server_encoding'), to_regclass('register_entry') is not null")) {
            if (!row.next() || row.getString(2).equals("UTF8")) {
                return Optional.empty();
            }
            String fault = "the database " + BadInput.quote(row.getString(1)) + " is in " + row.getString(2)
                    + ", and the register needs UTF-8; use one made with: create database NAME encoding 'UTF8' template template0";
            if (!row.getBoolean(3)) {
                throw new BadInput(fault);
            }
            return Optional.of(
                    fault
                            + ". The register will fill it from Kafka, and until then it stops at the first text that it cannot store");
        }
    }
}
