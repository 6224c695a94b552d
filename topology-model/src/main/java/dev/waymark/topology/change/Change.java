package dev.waymark.topology.change;

import com.google.protobuf.Message;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.FieldChange;
import dev.waymark.api.v1.TopologyChange;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.document.TopologyDocuments;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One router, link or finding, on each side of a comparison. One side may be null. */
public sealed interface Change {
    @Nullable
    Object before();

    @Nullable
    Object after();

    /** The routers that it concerns. */
    List<String> routers();

    /** With no more than so many of its fields. */
    TopologyChange describe(int mostFields);

    default TopologyChange.Action action() {
        return before() == null
                ? TopologyChange.Action.ADDED
                : after() == null ? TopologyChange.Action.REMOVED : TopologyChange.Action.CHANGED;
    }

    record OfRouter(@Nullable Node before, @Nullable Node after) implements Change {
        public String name() {
            return either(before, after).name();
        }

        @Override
        public List<String> routers() {
            return List.of(name());
        }

        @Override
        public TopologyChange describe(int mostFields) {
            return withFields(before, after, TopologyDocuments::toMessage, mostFields)
                    .setKind(TopologyChange.Kind.ROUTER)
                    .setAction(action())
                    .setName(name())
                    .build();
        }
    }

    record OfLink(@Nullable Link before, @Nullable Link after) implements Change {
        public String id() {
            return either(before, after).id();
        }

        @Override
        public List<String> routers() {
            return Stream.of(before, after)
                    .filter(Objects::nonNull)
                    .flatMap(link -> Stream.of(link.from(), link.to()))
                    .distinct()
                    .toList();
        }

        @Override
        public TopologyChange describe(int mostFields) {
            Link link = either(before, after);
            return withFields(before, after, TopologyDocuments::toMessage, mostFields)
                    .setKind(TopologyChange.Kind.LINK)
                    .setAction(action())
                    .setName(link.id())
                    .setFrom(link.from())
                    .setTo(link.to())
                    .build();
        }
    }

    record OfFinding(@Nullable Finding before, @Nullable Finding after) implements Change {
        @Override
        public List<String> routers() {
            String router = either(before, after).router();
            return router.isEmpty() ? List.of() : List.of(router);
        }

        @Override
        public TopologyChange describe(int mostFields) {
            return TopologyChange.newBuilder()
                    .setKind(TopologyChange.Kind.FINDING)
                    .setAction(action())
                    .setName(Text.printable(either(before, after).toString()))
                    .build();
        }
    }

    private static <T> T either(@Nullable T before, @Nullable T after) {
        return after != null ? after : Objects.requireNonNull(before);
    }

    private static <T> TopologyChange.Builder withFields(
            @Nullable T before, @Nullable T after, Function<T, Message> toMessage, int most) {
        List<FieldChange> fields = before == null || after == null
                ? List.of()
                : FieldChanges.between(toMessage.apply(before), toMessage.apply(after));
        int shown = Math.min(most, fields.size());
        return TopologyChange.newBuilder()
                .addAllFields(fields.subList(0, shown))
                .setMoreFields(fields.size() - shown);
    }
}
