package dev.waymark.controller.access.auth;

import dev.waymark.api.WaymarkException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Ends each stream whose credential is revoked or expires. */
@Component
public class OpenStreams {
    private static final Logger LOG = LoggerFactory.getLogger(OpenStreams.class);

    private record Open(Identity identity, Consumer<WaymarkException> end) {}

    private final Map<Object, Open> open = new ConcurrentHashMap<>();

    /**
     * Gives what to run when the stream has ended.
     *
     * @param end must not block
     */
    public Runnable watch(Identity identity, Consumer<WaymarkException> end) {
        Object key = new Object();
        open.put(key, new Open(identity, end));
        return () -> open.remove(key);
    }

    void endLapsed() {
        open.forEach((key, stream) -> {
            try {
                stream.identity.lapse().ifPresent(reason -> {
                    open.remove(key);
                    LOG.info("a stream of {} is ended: {}", stream.identity.getName(), reason.getMessage());
                    stream.end.accept(reason);
                });
            } catch (RuntimeException e) {
                LOG.error("cannot end a stream", e);
            }
        });
    }
}
