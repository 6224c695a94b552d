package dev.waymark.path.query;

import dev.waymark.api.v1.Segment;
import dev.waymark.topology.Label;
import dev.waymark.topology.address.IpAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** A label or SRv6 SID that means something to one router: a context, a service or a binding. */
public sealed interface Sid {
    record Mpls(Label label) implements Sid {
        @Override
        public String toString() {
            return "label " + label;
        }
    }

    record Srv6(IpAddress address) implements Sid {
        @Override
        public String toString() {
            return "SID " + address;
        }
    }

    static Sid label(int value) {
        return new Mpls(new Label(value));
    }

    static Sid address(String text) {
        return new Srv6(IpAddress.parse(text));
    }

    /** From the pair of fields that messages have for it. */
    static Optional<Sid> of(boolean hasLabel, int label, String sid) {
        return hasLabel ? Optional.of(label(label)) : sid.isEmpty() ? Optional.empty() : Optional.of(address(sid));
    }

    static List<Sid> allOf(List<Segment> segments) {
        return segments.stream()
                .flatMap(segment -> of(segment.hasLabel(), segment.getLabel(), segment.getSid()).stream())
                .toList();
    }

    static List<Sid> allOf(List<Integer> labels, List<String> sids) {
        return Stream.concat(labels.stream().map(Sid::label), sids.stream().map(Sid::address))
                .toList();
    }

    /** Fills in one of such a pair. */
    default void writeTo(IntConsumer label, Consumer<String> sid) {
        if (this instanceof Mpls mpls) {
            label.accept(mpls.label().value());
        } else if (this instanceof Srv6 srv6) {
            sid.accept(srv6.address().toString());
        }
    }

    default Segment toSegment() {
        Segment.Builder segment = Segment.newBuilder();
        writeTo(segment::setLabel, segment::setSid);
        return segment.build();
    }
}
