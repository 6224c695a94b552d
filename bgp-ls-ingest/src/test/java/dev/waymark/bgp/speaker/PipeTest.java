package dev.waymark.bgp.speaker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.epoll.EpollSocketChannelConfig;
import org.junit.jupiter.api.Test;

class PipeTest {

    @Test
    void theKernelGivesUpOnADeadPeerInTwoMinutesWhateverTheHoldTime() {
        assumeTrue(Epoll.isAvailable());
        EpollSocketChannel channel = new EpollSocketChannel();
        try {
            Pipe.attach(channel, null);
            EpollSocketChannelConfig socket = channel.config();
            assertThat(socket.isKeepAlive()).isTrue();
            assertThat(socket.getTcpKeepIdle() + socket.getTcpKeepCnt() * socket.getTcpKeepIntvl())
                    .isEqualTo(120);
        } finally {
            channel.unsafe().closeForcibly();
        }
    }
}
