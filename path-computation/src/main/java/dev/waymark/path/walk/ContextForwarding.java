package dev.waymark.path.walk;

import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.query.Sid;
import dev.waymark.path.walk.Forwarding.Move;
import java.util.List;

/** Forwarding in a network where one router also has a context label or Mirror SID. */
record ContextForwarding<T>(Forwarding<T> others, int protector, T context) implements Forwarding<T> {
    static <T> ContextForwarding<T> of(Forwarding<T> others, int protector, Sid context) {
        return new ContextForwarding<>(others, protector, others.read(context.toSegment()));
    }

    @Override
    public T read(Segment segment) {
        return others.read(segment);
    }

    @Override
    public void write(T top, NextHop.Builder wire) {
        others.write(top, wire);
    }

    @Override
    public List<Move<T>> forward(int node, T top) throws Dropped {
        if (node != protector || !context.equals(top)) {
            return others.forward(node, top);
        }
        if (others.hasUseFor(node, top)) {
            throw new Dropped("the protector has another use for the context");
        }
        return List.of(new Move<>(NO_LINK, null));
    }
}
