package dev.lineclear.launcher;

import dev.lineclear.launcher.data.DataFolder;
import dev.lineclear.launcher.data.Running;
import dev.lineclear.launcher.data.StoredRailway;
import dev.lineclear.launcher.live.Logging;
import dev.lineclear.launcher.live.Servers;
import dev.lineclear.launcher.live.Teardown;
import dev.lineclear.model.BadInput;
import dev.lineclear.register.Audit;
import dev.lineclear.runtime.kafka.Clients;
import dev.lineclear.runtime.kafka.Topics;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.kafka.autoconfigure.KafkaConfigBuilder;
import org.springframework.boot.kafka.autoconfigure.KafkaProperties;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "register", description = "Work with the train register.", subcommands = RegisterCommand.Verify.class)
final class RegisterCommand {
    @Command(name = "verify", description = "Check the register's hash chains, and that it agrees with Kafka.")
    static final class Verify implements Callable<Integer> {
        @Mixin
        DataOption data;

        @Mixin
        Output output;

        @Override
        public Integer call() {
            DataFolder folder = data.existing();
            Audit.Report report;
            try (Teardown teardown = new Teardown()) {
                report = audit(folder, servers(folder, teardown));
            }
            output.result(report, out -> {
                report.problems().forEach(problem -> out.println(problem.node() + ": " + problem.found()));
                out.printf(
                        "The register is %s: %d entries in %d chains.%n",
                        report.intact() ? "intact" : "DAMAGED", report.entries(), report.nodes());
                if (report.pending() > 0) {
                    out.printf(
                            "Kafka holds %d later entries that the register has yet to take in.%n", report.pending());
                }
            });
            return report.intact() ? Lineclear.OK : Lineclear.FAILED;
        }

        /** Those of the running railway, or else started for as long as the check takes. */
        private Servers servers(DataFolder folder, Teardown teardown) {
            Optional<AutoCloseable> lock = folder.tryLock();
            if (lock.isEmpty()) {
                return folder.running()
                        .map(Running::servers)
                        .orElseThrow(() -> new BadInput(folder.path()
                                + " is in use by a railway that is not ready yet; try again in a moment"));
            }
            teardown.add(lock.get());
            Logging.toFile(folder.log("verify"));
            output.progress("The railway is not running, so starting its Kafka and PostgreSQL");
            return Servers.start(folder, folder.stored().orElseThrow(), true, teardown);
        }

        private static Audit.Report audit(DataFolder folder, Servers servers) {
            StoredRailway stored = folder.stored().orElseThrow();
            // An outside Kafka's SASL and TLS settings are in the environment, as they are for the services.
            KafkaProperties kafka =
                    Binder.get(new StandardEnvironment()).bindOrCreate("spring.kafka", KafkaProperties.class);
            kafka.setBootstrapServers(List.of(servers.kafka()));
            return Audit.of(
                    new DriverManagerDataSource(servers.database(), servers.user(), Servers.password(folder, stored)),
                    new Clients(
                            new DefaultKafkaConsumerFactory<>(
                                    KafkaConfigBuilder.of(kafka).consumer().build()),
                            new DefaultKafkaProducerFactory<>(
                                    KafkaConfigBuilder.of(kafka).producer().build())),
                    new Topics(stored.railway(), folder.layout(), stored.shards()));
        }
    }
}
