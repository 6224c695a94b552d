package dev.waymark.igp.isis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.igp.IgpOptions;
import dev.waymark.topology.SystemId;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class LevelDatabaseTest {
    private final Listener net = new Listener();
    private final LevelDatabase database = new LevelDatabase(2, null, IgpOptions.DEFAULT, net);

    private void store(Listener.Pdu lsp, String tlvs) throws MalformedException {
        database.store(Slice.of(lsp.encode(tlvs)), Instant.EPOCH);
    }

    @Test
    void holdsNothingOfWhatWasPurgedOrHasExpired() throws MalformedException {
        store(net.lsp(1).lifetime(100), "89[61]");
        store(net.lsp(2), "89[62]");
        store(net.lsp(2).lifetime(0), "");
        database.age(Instant.ofEpochSecond(60));
        assertThat(database.lsdb.count()).isEqualTo(2);
        database.age(Instant.ofEpochSecond(61));
        assertThat(database.lsdb.count()).isEqualTo(1);
        database.age(Instant.ofEpochSecond(101));
        assertThat(database.heldBetween(LspId.FIRST, LspId.LAST)).isEmpty();
        assertThat(database.lsdb.octets()).isZero();
    }

    @Test
    void findsNeighboursThroughLansAndInEveryTopology() throws MalformedException {
        store(net.lsp(1), "16[000000000001 07 00000a []] de[0002 000000000002 00 00000a []]");
        store(net.lsp(1).pseudonode(7), "02[00 00808080 00000000000100 00808080 00000000000300]");
        assertThat(database.neighboursOf(new SystemId(1))).containsExactlyInAnyOrder(new SystemId(2), new SystemId(3));
    }
}
