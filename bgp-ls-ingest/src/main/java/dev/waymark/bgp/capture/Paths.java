package dev.waymark.bgp.capture;

import com.google.protobuf.ByteString;
import dev.waymark.bgp.linkstate.LinkStateTable;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Routes with path identifiers (RFC 7911). Of an NLRI's paths the table has the newest. */
final class Paths {
    private static final long OVERHEAD = 200;

    private final LinkStateTable table;
    private final Map<ByteString, Map<Long, Optional<ByteString>>> attributes = new HashMap<>();
    private long weight;

    Paths(LinkStateTable table) {
        this.table = table;
    }

    /** Roughly the memory that the paths take. */
    long weight() {
        return weight;
    }

    void announce(Slice nlris, @Nullable Slice attribute) throws MalformedException {
        Optional<ByteString> value = Optional.ofNullable(attribute).map(Paths::bytes);
        while (nlris.hasMore()) {
            long id = nlris.u32();
            ByteString nlri = nlri(nlris);
            Map<Long, Optional<ByteString>> paths = attributes.computeIfAbsent(nlri, unused -> new LinkedHashMap<>());
            remove(nlri, paths, id);
            paths.put(id, value);
            weight += weight(nlri, value);
            choose(nlri, value);
        }
    }

    void withdraw(Slice nlris) throws MalformedException {
        while (nlris.hasMore()) {
            long id = nlris.u32();
            ByteString nlri = nlri(nlris);
            Map<Long, Optional<ByteString>> paths = attributes.get(nlri);
            if (paths == null) {
                continue;
            }
            remove(nlri, paths, id);
            if (paths.isEmpty()) {
                attributes.remove(nlri);
                table.withdraw(slice(nlri));
            } else {
                choose(nlri, List.copyOf(paths.values()).get(paths.size() - 1));
            }
        }
    }

    private void remove(ByteString nlri, Map<Long, Optional<ByteString>> paths, long id) {
        Optional<ByteString> value = paths.remove(id);
        weight -= value == null ? 0 : weight(nlri, value);
    }

    private void choose(ByteString nlri, Optional<ByteString> attribute) throws MalformedException {
        table.announce(slice(nlri), attribute.map(Paths::slice).orElse(null));
    }

    private static long weight(ByteString nlri, Optional<ByteString> attribute) {
        return OVERHEAD + nlri.size() + attribute.orElse(ByteString.EMPTY).size();
    }

    private static ByteString nlri(Slice in) throws MalformedException {
        return bytes(in.take(4 + (in.peek(2) << 8 | in.peek(3))));
    }

    private static ByteString bytes(Slice slice) {
        return ByteString.copyFrom(slice.toArray());
    }

    private static Slice slice(ByteString bytes) {
        return Slice.of(bytes.toByteArray());
    }
}
