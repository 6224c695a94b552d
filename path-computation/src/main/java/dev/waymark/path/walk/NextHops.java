package dev.waymark.path.walk;

import dev.waymark.api.v1.NextHop;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.address.IpAddress;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Links as next hops. */
public final class NextHops {
    private NextHops() {}

    /** The peer at the far end of an inter-AS link, with no stack yet. */
    static NextHop.Builder over(InterAsLink exit, @Nullable Node peer) {
        String address = Objects.toString(exit.remoteAddress(), "");
        return NextHop.newBuilder()
                .setNode(peer == null ? Objects.toString(exit.remoteRouterId(), address) : peer.name())
                .setAddress(address);
    }

    /** With no stack yet. */
    public static NextHop.Builder over(Link link) {
        NextHop.Builder hop = NextHop.newBuilder().setNode(link.to()).setLink(link.id());
        IpAddress address = link.ends().remoteAddress();
        return address == null ? hop : hop.setAddress(address.toString());
    }
}
