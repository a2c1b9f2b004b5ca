package dev.lineclear.register;

import static java.util.Objects.requireNonNull;

import dev.lineclear.register.internal.Encoding;
import dev.lineclear.runtime.internal.Notices;
import dev.lineclear.runtime.kafka.Connection;
import dev.lineclear.runtime.service.RailwayConfiguration;
import dev.lineclear.runtime.service.Services;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;

/** Keeps the train register of one railway. */
@SpringBootApplication(proxyBeanMethods = false)
@Import(RailwayConfiguration.class)
public class TrainRegisterService {
    public static final String NAME = "train-register-service";

    private static final Duration LONGEST_MIGRATION = Duration.ofMinutes(30);

    public static void main(String[] arguments) {
        Services.main(TrainRegisterService.class, NAME, arguments);
    }

    /** Migrating a large register can take far longer than any other statement is given. */
    @Bean
    org.springframework.boot.flyway.autoconfigure.FlywayConfigurationCustomizer patientMigrations(DataSource database) {
        return settings -> settings.dataSource(new org.springframework.jdbc.datasource.DelegatingDataSource(database) {
            @Override
            public java.sql.Connection getConnection() throws SQLException {
                java.sql.Connection connection = super.getConnection();
                connection.setNetworkTimeout(Runnable::run, (int) LONGEST_MIGRATION.toMillis());
                return connection;
            }
        });
    }

    @Bean
    org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy migration(DataSource database) {
        return schema -> {
            requireNonNull(new JdbcTemplate(database).execute(Encoding::check)).ifPresent(Notices::warn);
            schema.migrate();
        };
    }

    @Bean
    RegisterIngester scribe(Connection kafka, JdbcTemplate database, TransactionTemplate transactions, Flyway schema) {
        return new RegisterIngester(kafka, database, transactions, schema);
    }
}
