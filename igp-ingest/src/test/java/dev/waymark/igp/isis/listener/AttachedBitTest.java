package dev.waymark.igp.isis.listener;

import static dev.waymark.api.v1.Source.State.SYNCHRONISED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.igp.link.NetworkType;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AttachedBitTest {
    private static final String TO_LISTENER = "16[00000000009900 00000a []]";
    private static final String TO_R2 = "16[00000000000200 00000a []]";

    private final Bench bench = new Bench();
    private final Router r1 = new Router(1);
    private int sequence = 1;

    private byte[] level1(boolean attached) {
        return r1.lsp(1, 0x10000, sequence++, 1200, attached ? 0x0b : 3, TO_LISTENER + TO_R2);
    }

    private void pass(int seconds, byte[]... lsps) {
        bench.from(r1, lsps);
        bench.repeat(seconds, r1, r1.lanHello(1, true), r1.lanHello(2, true));
    }

    /** Router 1 has a level-2 neighbour, and then loses it. */
    @BeforeEach
    void loseTheBackbone() {
        bench.network = NetworkType.BROADCAST;
        bench.levels = Set.of(1, 2);
        r1.circuitType = 3;
        bench.start().synchronise(r1, r1.lsp(2, 0x10000, 1, 1200, 3, TO_LISTENER + TO_R2));
        byte[] lsp = level1(true);
        pass(5, r1.csnp(1, Router.WHOLE_RANGE, lsp), lsp);
        bench.is(SYNCHRONISED);
        bench.from(r1, r1.lsp(2, 0x10000, 2, 1200, 3, TO_LISTENER));
    }

    @Test
    void staysWithARouterThatClearsTheBit() {
        pass(5, level1(false));
        bench.is(SYNCHRONISED);
    }

    @Test
    void leavesLevel2UntilTheBitIsBackWithoutIt() {
        pass(3);
        bench.is(SYNCHRONISED, "level 2: 0000.0000.0001 has no other level-2 neighbour");
        pass(90, level1(false));
        assertThat(bench.neighbours()).containsExactly("0000.0000.0001 Up, level 1");
        pass(1, level1(true));
        assertThat(bench.neighbours()).contains("0000.0000.0001 Up, level 2");
        assertThat(bench.level1.losses).isEmpty();
    }

    @Test
    void returnsWhenLevel1NoLongerShowsTheBit() {
        pass(3);
        pass(1, level1(false));
        bench.repeat(95, r1, r1.lanHello(2, true));
        assertThat(bench.neighbours()).containsExactly("0000.0000.0001 Up, level 2");
    }

    @Test
    void staysWhileARouterWaitsForANewPseudonode() {
        pass(5, r1.lsp(2, 0x10000, 3, 1200, 3, TO_LISTENER + "16[00000000000307 00000a []]"));
        bench.is(SYNCHRONISED);
    }

    @Test
    void returnsForGoodIfTheBitWasNotItsDoing() {
        pass(65);
        byte[] lsp = r1.lsp(2, 0x10000, 3, 1200, 3, TO_LISTENER);
        pass(10, r1.csnp(lsp), lsp);
        bench.is(SYNCHRONISED);
        assertThat(bench.level2.losses).hasSize(1);
    }
}
