package dev.waymark.agent.kernel;

import com.google.common.collect.ImmutableMultiset;
import com.google.protobuf.ByteString;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * A route of any family and protocol.
 *
 * @param shares each next hop, as often as its weight says
 * @param options further attributes, as the kernel encodes them
 */
public record Route(Route.Key key, int protocol, ImmutableMultiset<Hop> shares, ByteString options) implements Item {
    private static final int CONNECTED = 2;

    public record Key(int table, Destination destination, int metric) implements Item.Key {
        /** Linux has one route for each label. */
        public static Key of(Label label) {
            return new Key(MAIN_TABLE, label, 0);
        }
    }

    public static Route marked(Key key, Collection<Hop> hops) {
        return new Route(key, MARK, ImmutableMultiset.copyOf(hops), ByteString.EMPTY);
    }

    public static Route marked(Key key, Hop hop) {
        return marked(key, List.of(hop));
    }

    public static Route fromBytes(ByteString bytes) {
        return RouteCodec.decode(bytes).orElseThrow();
    }

    public ByteString toBytes() {
        return RouteCodec.encode(this).bytes();
    }

    public Set<Hop> hops() {
        return shares.elementSet();
    }

    public Route withMtu(int mtu) {
        return new Route(key, protocol, shares, RouteCodec.mtuOption(mtu));
    }

    public boolean isMarked() {
        return protocol == MARK;
    }

    public boolean isConnected() {
        return protocol == CONNECTED;
    }
}
