package dev.waymark.push.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.push.Mandate;
import io.netty.channel.ChannelFuture;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class FenceTest {
    @Test
    void nothingIsWrittenOnceTheLeaseHasLapsed() {
        AtomicLong remaining = new AtomicLong(1);
        EmbeddedChannel channel = new EmbeddedChannel(new Fence(new Mandate(7, remaining::get)));
        channel.writeOutbound("in time");

        remaining.set(0);

        ChannelFuture late = channel.writeOneOutbound("late");

        assertThat(channel.outboundMessages()).containsExactly("in time");
        assertThat(late.isSuccess()).isFalse();
        assertThat(channel.isOpen()).isFalse();
    }
}
