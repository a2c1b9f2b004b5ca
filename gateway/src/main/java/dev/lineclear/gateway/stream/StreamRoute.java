package dev.lineclear.gateway.stream;

import static java.util.Objects.requireNonNull;

import dev.lineclear.gateway.Gateway;
import dev.lineclear.gateway.command.CommandDesk;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.socket.CloseStatus;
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
    private final Broadcast broadcast;
    private final CommandDesk desk;
    private final Map<String, Conversation> conversations = new ConcurrentHashMap<>();
    private final ExecutorService senders = Executors.newCachedThreadPool();

    StreamRoute(Broadcast broadcast, CommandDesk desk) {
        this.broadcast = broadcast;
        this.desk = desk;
    }

    @Override
    public void registerWebSocketHandlers(WebSocketHandlerRegistry registry) {
        // A token and not a cookie opens the stream, so a dashboard on any origin may use it.
        registry.addHandler(this, Gateway.API + "/stream").setAllowedOrigins("*");
    }

    @Override
    public void afterConnectionEstablished(WebSocketSession session) {
        session.setTextMessageSizeLimit(CommandDesk.MAX_REQUEST_BYTES);
        Watcher watcher = new Watcher(session, senders);
        conversations.put(session.getId(), new Conversation(watcher, desk));
        broadcast.join(watcher);
    }

    @Override
    protected void handleTextMessage(WebSocketSession session, TextMessage message) {
        requireNonNull(conversations.get(session.getId())).received(message.asBytes());
    }

    @Override
    public void afterConnectionClosed(WebSocketSession session, CloseStatus status) {
        Conversation conversation = conversations.remove(session.getId());
        if (conversation != null) {
            broadcast.leave(conversation.watcher());
        }
    }

    @Override
    public void close() {
        senders.shutdownNow();
    }
}
