package dev.waymark.bgp.session;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ticker;
import dev.waymark.api.v1.Source;
import dev.waymark.bgp.message.Wire;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.SourceStatus;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A session in AS 65000 with a peer in the same, on a clock that the test turns. */
final class Bench extends Ticker {
    final SourceStatus status = new SourceStatus(InstantSource.fixed(Instant.EPOCH));
    final List<Long> dialledAt = new ArrayList<>();
    final Session session;
    Duration commitTakes = Duration.ZERO;
    private long now;
    private Duration untilTick;

    final RecordingFeed feed = new RecordingFeed() {
        @Override
        public void synchronised() {
            now += commitTakes.toNanos();
            super.synchronised();
        }
    };

    final class Line implements Connection {
        final List<String> sent = new ArrayList<>();
        Duration keepalives;
        boolean closed;

        @Override
        public void send(byte[] message) {
            assertThat(closed).isFalse();
            sent.add(Wire.hex(message));
        }

        @Override
        public void repeat(byte[] message, Duration interval) {
            assertThat(Wire.hex(message)).isEqualTo(Wire.KEEPALIVE);
            keepalives = interval;
        }

        @Override
        public void close() {
            closed = true;
        }

        Line says(String... messages) {
            return says(Wire.bytes(String.join("", messages)));
        }

        Line says(byte[] octets) {
            session.received(this, octets);
            tick();
            return this;
        }

        void drops() {
            session.disconnected(this, "the peer closed the connection");
            tick();
        }

        String last() {
            return sent.get(sent.size() - 1);
        }
    }

    Bench(boolean passive) {
        PeerSettings settings = new PeerSettings(
                IpAddress.parse("192.0.2.1"),
                179,
                IpAddress.parse("192.0.2.9"),
                passive,
                65_000,
                65_000,
                IpAddress.parse("192.0.2.9"),
                Duration.ofSeconds(90),
                Duration.ofSeconds(5),
                null);
        session = new Session(settings, feed, status, this, () -> dialledAt.add(TimeUnit.NANOSECONDS.toSeconds(now)));
        tick();
    }

    @Override
    public long read() {
        return now;
    }

    Line connect() {
        Line line = new Line();
        session.connected(line);
        tick();
        return line;
    }

    Line establish(String moreCapabilities) {
        return connect().says(Wire.open(65_000, 30, Wire.LINK_STATE + moreCapabilities), Wire.KEEPALIVE);
    }

    void tick() {
        untilTick = session.tick();
    }

    /** Lets time pass, with a tick only when the session has asked for one. */
    void pass(Duration time) {
        Duration left = time;
        while (untilTick.compareTo(left) <= 0) {
            left = left.minus(untilTick);
            now += untilTick.toNanos();
            tick();
        }
        now += left.toNanos();
        untilTick = untilTick.minus(left);
    }

    void pass(int seconds) {
        pass(Duration.ofSeconds(seconds));
    }

    /** Lets time pass while the peer keeps the session alive. */
    void idle(Line line, int seconds) {
        for (int i = 0; i < seconds; i++) {
            pass(1);
            line.says(Wire.KEEPALIVE);
        }
    }

    String state() {
        Source source = status.read();
        return source.getState() + (source.getReason().isEmpty() ? "" : ": " + source.getReason());
    }
}
