package dev.waymark.push.pcep.session;

import com.google.common.base.Ticker;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.push.Headends;
import dev.waymark.push.Requests;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a router's sessions run in, one after the other.
 *
 * @param own runs every event of a session, one at a time
 * @param slow runs the calls to {@code requests}, in their order
 * @param log takes what the operator should know of, and no status shows
 */
public record Context(
        Headends headends, Requests requests, Executor own, Executor slow, Ticker clock, Consumer<String> log) {
    private static final Logger LOG = LoggerFactory.getLogger(Context.class);

    long after(Duration time) {
        return clock.read() + time.toNanos();
    }

    boolean hasCome(long moment) {
        return clock.read() - moment >= 0;
    }

    /** Makes a call that may take long, and has its outcome as an event of the session. */
    <T> void ask(Function<Requests, T> call, Consumer<T> answered, Consumer<WaymarkException> failed) {
        slow.execute(() -> {
            try {
                T answer = call.apply(requests);
                own.execute(() -> answered.accept(answer));
            } catch (WaymarkException e) {
                own.execute(() -> failed.accept(e));
            } catch (RuntimeException e) {
                LOG.error("A PCEP router's request failed", e);
                own.execute(() -> failed.accept(new WaymarkException(Failure.Code.INTERNAL, e.toString(), e)));
            }
        });
    }
}
