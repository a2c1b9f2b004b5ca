package dev.lineclear.launcher.bench;

import dev.lineclear.launcher.Stopped;
import dev.lineclear.runtime.kafka.Clients;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;

/** The floor: a railway's own broker and client settings, with nothing of the railway in between. */
final class BareKafka implements AutoCloseable {
    private static final TopicPartition FLOOR = new TopicPartition("bench.floor", 0);
    private static final byte[] VALUE = new byte[300];
    private static final int BATCH = 1000;

    private final Producer<String, byte[]> producer;
    private final Thread reader;
    private long read;
    private long readNanos;
    private volatile boolean closed;
    private long sent;

    BareKafka(String address) {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", address))) {
            admin.createTopics(List.of(new NewTopic(FLOOR.topic(), 1, (short) 1)))
                    .all()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        }
        Clients clients = clients(address);
        producer = clients.transactional(FLOOR.topic());
        producer.initTransactions();
        reader = new Thread(() -> read(clients), "floor");
        reader.start();
    }

    static Clients clients(String address) {
        Map<String, Object> settings = Map.of("bootstrap.servers", address);
        return new Clients(new DefaultKafkaConsumerFactory<>(settings), new DefaultKafkaProducerFactory<>(settings));
    }

    private void read(Clients clients) {
        try (Consumer<String, byte[]> consumer = clients.follower()) {
            consumer.assign(List.of(FLOOR));
            while (!closed) {
                int count = consumer.poll(Duration.ofMillis(500)).count();
                if (count > 0) {
                    synchronized (this) {
                        readNanos = System.nanoTime();
                        read += count;
                        notifyAll();
                    }
                }
            }
        }
    }

    /** Commits one record, and says when a committed reader had it. */
    long transaction() {
        commit(1);
        return awaitReader();
    }

    double recordsPerSecond(Duration length) {
        long began = System.nanoTime();
        long before = sent;
        LoadGenerators.flatOut(length, () -> commit(BATCH));
        return (sent - before) * 1e9 / (awaitReader() - began);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A send that fails also fails the commit.
    private void commit(int records) {
        producer.beginTransaction();
        for (int record = 0; record < records; record++) {
            producer.send(new ProducerRecord<>(FLOOR.topic(), FLOOR.partition(), null, VALUE));
        }
        producer.commitTransaction();
        sent += records;
    }

    private synchronized long awaitReader() {
        try {
            while (read < sent) {
                if (!reader.isAlive()) {
                    throw new Stopped("the bare Kafka reader has stopped");
                }
                wait(1000);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Stopped("interrupted", e);
        }
        return readNanos;
    }

    @Override
    public void close() {
        closed = true;
        producer.close();
        LoadGenerators.until("the bare Kafka reader", () -> !reader.isAlive());
    }
}
