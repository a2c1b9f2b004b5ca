package dev.lineclear.gateway.stream;

import static java.util.Objects.requireNonNull;

import dev.lineclear.gateway.Gateway;
import dev.lineclear.gateway.access.Invitations;
import dev.lineclear.gateway.command.CommandDesk;
import dev.lineclear.gateway.command.Runners;
import dev.lineclear.model.Role;
import dev.lineclear.runtime.kafka.Connection;
import dev.lineclear.runtime.kafka.Cursor;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.PongMessage;
import org.springframework.web.socket.TextMessage;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.config.annotation.EnableWebSocket;
import org.springframework.web.socket.config.annotation.WebSocketConfigurer;
import org.springframework.web.socket.config.annotation.WebSocketHandlerRegistry;
import org.springframework.web.socket.handler.TextWebSocketHandler;

/** Opens and closes streams. */
@Configuration(proxyBeanMethods = false)
@EnableWebSocket
class StreamRoute extends TextWebSocketHandler implements WebSocketConfigurer, AutoCloseable {
    private static final Duration TO_START = Duration.ofSeconds(10);

    private final Broadcast broadcast;
    private final CommandDesk desk;
    private final Runners runners;
    private final Connection kafka;
    private final Resumption resumption;
    private final Invitations invitations;
    private final Map<String, Conversation> conversations = new ConcurrentHashMap<>();
    private final Carriers carriers;
    private final ExecutorService resuming = Executors.newCachedThreadPool();

    private final ScheduledExecutorService rollCall =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "roll-call"));

    @SuppressWarnings("FutureReturnValueIgnored")
    StreamRoute(
            Broadcast broadcast,
            CommandDesk desk,
            Invitations invitations,
            Connection kafka,
            Resumption resumption,
            Runners runners,
            Carriers carriers) {
        this.carriers = carriers;
        this.runners = runners;
        this.kafka = kafka;
        this.resumption = resumption;
        this.invitations = invitations;
        rollCall.scheduleWithFixedDelay(this::callRoll, 1, 1, TimeUnit.SECONDS);
        this.broadcast = broadcast;
        this.desk = desk;
    }

    /** Says which of the people who could be on duty are connected. */
    private void callRoll() {
        List<Watcher> signallers = conversations.values().stream()
                .map(Conversation::watcher)
                .filter(watcher -> watcher.holder().role() == Role.SIGNALLER
                        || watcher.holder().role() == Role.CONTROLLER)
                .toList();
        if (!signallers.isEmpty()) {
            signallers.forEach(Watcher::ping);
            kafka.sayPresent(signallers.stream()
                    .filter(Watcher::isAnswering)
                    .flatMap(watcher ->
                            Stream.of(watcher.holder().name(), watcher.holder().identity()))
                    .collect(Collectors.toSet()));
        }
    }

    @Override
    protected void handlePongMessage(WebSocketSession session, PongMessage pong) {
        requireNonNull(conversations.get(session.getId())).watcher().heard();
    }

    @Override
    public void registerWebSocketHandlers(WebSocketHandlerRegistry registry) {
        // A token and not a cookie opens the stream, so a dashboard on any origin may use it.
        registry.addHandler(this, Gateway.API + "/stream")
                .addInterceptors(
                        new Admission(kafka, Set.of("box", "section", "news", Admission.CURSOR), conversations::size))
                .setAllowedOrigins("*");
    }

    @Override
    public void afterConnectionEstablished(WebSocketSession session) throws InterruptedException {
        session.setTextMessageSizeLimit(CommandDesk.MAX_REQUEST_BYTES);
        Watcher watcher = new Watcher(session, carriers, invitations::admits);
        conversations.put(session.getId(), new Conversation(watcher, desk, runners, broadcast));
        if (session.getAttributes().get(Admission.CURSOR) instanceof Cursor after) {
            watcher.hold();
            resuming.execute(() -> resumption.resume(watcher, after));
        } else if (broadcast.reaches(broadcast.cursor(), TO_START)) {
            broadcast.join(watcher);
        } else {
            watcher.close(CloseStatus.SERVICE_OVERLOAD.withReason("the gateway has yet to reach Kafka; connect again"));
        }
    }

    @Override
    protected void handleTextMessage(WebSocketSession session, TextMessage message) {
        requireNonNull(conversations.get(session.getId())).received(message.asBytes());
    }

    @Override
    public void afterConnectionClosed(WebSocketSession session, CloseStatus status) {
        Conversation conversation = conversations.remove(session.getId());
        if (conversation != null) {
            conversation.watcher().close(status);
            broadcast.leave(conversation.watcher());
        }
    }

    @Override
    public void close() {
        rollCall.shutdownNow();
        resuming.shutdownNow();
    }
}
