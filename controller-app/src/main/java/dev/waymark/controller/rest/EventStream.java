package dev.waymark.controller.rest;

import com.google.protobuf.Message;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.PolicyEvent;
import dev.waymark.controller.pipeline.Watch;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.Supplier;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** A stream of changes as server-sent events. Its writes do not block, so a reader that has stalled holds no thread of the server. */
final class EventStream implements Watch.Sink, WriteListener, AsyncListener {
    private final Watch watch;
    private final AsyncContext exchange;
    private final ServletOutputStream out;
    private boolean writable;
    private boolean unflushed;
    /** Tomcat then gives the response to another request. */
    private boolean over;

    private EventStream(Watch watch, AsyncContext exchange, ServletOutputStream out) {
        this.watch = watch;
        this.exchange = exchange;
        this.out = out;
    }

    static void serve(Supplier<Watch> opener, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        ServletOutputStream out = response.getOutputStream();
        Watch watch = opener.get();
        announce(response);
        AsyncContext exchange = request.startAsync();
        exchange.setTimeout(0);
        EventStream stream = new EventStream(watch, exchange, out);
        exchange.addListener(stream);
        out.setWriteListener(stream);
        HttpGate.endWith(request, reason -> watch.end(reason.code(), reason.getMessage()));
        watch.start(stream);
    }

    static void announce(HttpServletResponse response) {
        response.setContentType(MediaType.TEXT_EVENT_STREAM_VALUE);
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.setHeader(HttpHeaders.CONNECTION, "close");
        // nginx would otherwise hold events back.
        response.setHeader("X-Accel-Buffering", "no");
    }

    static byte[] frame(String type, Message data) {
        return ("event: " + type + "\ndata: " + Json.print(data) + "\n\n").getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public synchronized boolean isReady() throws IOException {
        if (over || !writable || !out.isReady()) {
            return false;
        }
        if (unflushed) {
            unflushed = false;
            out.flush();
            return out.isReady();
        }
        return true;
    }

    @Override
    public synchronized void send(PolicyEvent event) throws IOException {
        if (!over) {
            out.write(frame(event.getType().name().toLowerCase(Locale.ROOT), event));
            unflushed = true;
        }
    }

    @Override
    public synchronized void end(Failure reason) {
        try {
            if (isReady()) {
                send(PolicyEvent.newBuilder()
                        .setType(PolicyEvent.Type.ENDED)
                        .setError(reason)
                        .build());
            }
            complete();
        } catch (IOException | IllegalStateException expected) {
            // The reader has left, and Tomcat is ending the exchange.
        }
    }

    private synchronized void complete() {
        if (!over) {
            over = true;
            exchange.complete();
        }
    }

    @Override
    public synchronized void onWritePossible() {
        writable = true;
        watch.wake();
    }

    @Override
    public void onError(Throwable cause) {
        watch.cancel();
        complete();
    }

    @Override
    public void onError(AsyncEvent event) {
        onError(event.getThrowable());
    }

    @Override
    public synchronized void onComplete(AsyncEvent event) {
        over = true;
        watch.cancel();
    }

    @Override
    public void onTimeout(AsyncEvent event) {
        watch.cancel();
        complete();
    }

    @Override
    public void onStartAsync(AsyncEvent event) {}
}
