package dev.waymark.agent.linux;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ticker;
import dev.waymark.agent.kernel.Address;
import dev.waymark.agent.kernel.Neighbour;
import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SolicitorTest extends Ticker {
    private static final Set<Neighbour> NEIGHBOUR = Set.of(new Neighbour(1, Address.parse("10.0.1.2")));

    private final Solicitor solicitor = new Solicitor(neighbour -> {}, this);
    private Duration now = Duration.ZERO;

    @Override
    public long read() {
        return now.toNanos();
    }

    @Test
    void aSilentNeighbourIsWaitedForOnce() {
        assertThat(solicitor.solicit(NEIGHBOUR)).isTrue();
        now = Duration.ofSeconds(3);
        assertThat(solicitor.solicit(NEIGHBOUR)).isFalse();
    }

    @Test
    void oneThatAnsweredAndWasForgottenIsWaitedForAgain() {
        assertThat(solicitor.solicit(NEIGHBOUR)).isTrue();
        solicitor.answered(NEIGHBOUR);
        now = Duration.ofSeconds(3);
        assertThat(solicitor.solicit(NEIGHBOUR)).isTrue();
    }
}
