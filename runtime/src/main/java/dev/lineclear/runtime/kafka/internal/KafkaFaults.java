package dev.lineclear.runtime.kafka.internal;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidTxnTimeoutException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TransactionalIdAuthorizationException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/** The faults that trying again cannot mend, each with its remedy. */
public final class KafkaFaults {
    private KafkaFaults() {}

    private static <T> Optional<T> cause(Throwable fault, Class<T> type) {
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }

    private static Optional<String> words(Throwable fault, Class<? extends Throwable> type, String form) {
        return cause(fault, type).map(found -> String.format(Locale.ROOT, form, found.getMessage()));
    }

    /** This user is shut out, whatever the record was. */
    public static Optional<String> ofAccess(Throwable fault) {
        return words(
                        fault,
                        AuthenticationException.class,
                        "Kafka would not sign this service in (%s); check its spring.kafka settings for SASL and TLS")
                .or(
                        () -> words(
                                fault,
                                TransactionalIdAuthorizationException.class,
                                "Kafka lacks an ACL for this user (%s); it needs Describe and Write on the transactional ids that begin with the railway's name"))
                .or(
                        () -> words(
                                fault,
                                AuthorizationException.class,
                                "Kafka lacks an ACL for this user (%s); it needs Create, Describe, DescribeConfigs, Read and Write on the topics that begin with the railway's name"));
    }

    /** Nothing, if the fault may pass. */
    public static Optional<String> fatal(Throwable fault) {
        String large =
                "a record is too large for Kafka (%s); raise the topic's max.message.bytes and lineclear.kafka.max-message-bytes, or set spring.kafka.producer.compression-type=zstd";
        String setting =
                "Kafka refuses a setting (%s); see lineclear.kafka.omit-settings, .max-message-bytes and .replicas";
        return ofAccess(fault)
                .or(() -> words(fault, RecordTooLargeException.class, large))
                .or(() -> words(fault, RecordBatchTooLargeException.class, large))
                .or(() -> words(
                        fault,
                        UnsupportedVersionException.class,
                        "this Kafka cannot do what Lineclear needs (%s); it must have transactions"))
                .or(
                        () -> words(
                                fault,
                                InvalidTxnTimeoutException.class,
                                "Kafka refuses the length of a transaction (%s); lower spring.kafka.producer.properties.transaction.timeout.ms"))
                .or(() -> words(fault, PolicyViolationException.class, setting))
                .or(() -> words(fault, InvalidConfigurationException.class, setting))
                .or(() -> words(fault, ConfigException.class, "a spring.kafka setting is wrong: %s"));
    }
}
