package dev.waymark.path.walk;

import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.igp.Lsp;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What routers do with the active segment of a packet.
 *
 * @param <T> what a router looks up: the top label, or the destination address
 */
interface Forwarding<T> {
    int NO_LINK = -1;

    /**
     * One branch of a router's action.
     *
     * @param link where the packet goes; {@link #NO_LINK} if it stays at the router or enters an LSP
     * @param top what the active segment then looks like; null once it is finished
     * @param lsp the LSP that takes the packet to its tail
     */
    record Move<T>(int link, @Nullable T top, @Nullable Lsp lsp) {
        Move(int link, @Nullable T top) {
            this(link, top, null);
        }
    }

    T read(Segment segment);

    /** All ECMP branches; never none. */
    List<Move<T>> forward(int node, T top) throws Dropped;

    /** Whether a router has a use for just this label or SID, so that it cannot be a context there. */
    default boolean hasUseFor(int node, T top) {
        try {
            forward(node, top);
            return true;
        } catch (Dropped e) {
            return false;
        }
    }

    /** Appends to the stack on the wire. */
    void write(T top, NextHop.Builder wire);
}
