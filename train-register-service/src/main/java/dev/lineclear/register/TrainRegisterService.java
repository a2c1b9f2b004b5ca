package dev.lineclear.register;

import dev.lineclear.runtime.kafka.Connection;
import dev.lineclear.runtime.service.RailwayConfiguration;
import dev.lineclear.runtime.service.Services;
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

    public static void main(String[] arguments) {
        Services.main(TrainRegisterService.class, NAME, arguments);
    }

    @Bean
    Scribe scribe(Connection kafka, JdbcTemplate database, TransactionTemplate transactions, Flyway schema) {
        return new Scribe(kafka, database, transactions, schema);
    }
}
