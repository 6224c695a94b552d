package dev.waymark.path.protection;

import com.google.common.base.Suppliers;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Coverage;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Protection;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.api.v1.ProtectionRequest;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.query.Directory;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.Sid;
import dev.waymark.path.search.SegmentSearch;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Egress protection on one snapshot, by its advertised mirrors and some protection groups. Safe for concurrent use. */
public final class EgressProtection {
    private record Context(int protector, Sid sid) {}

    private final Igp igp;
    private final Directory directory;
    private final SegmentSearch search;
    private final Repairs repairs;
    private final List<ProtectionGroup> groups;
    private final Supplier<Protectors> protectors;
    private final Map<Integer, LocalSids> localSids = new ConcurrentHashMap<>();
    private final Supplier<Map<Context, String>> contexts = Suppliers.memoize(this::indexContexts);

    /** With the time that the search for one PLR's repair may take. */
    public EgressProtection(Igp igp, Directory directory, SegmentSearch search, Duration budget) {
        this(igp, directory, search, new Repairs(igp, search, budget), List.of());
    }

    private EgressProtection(
            Igp igp, Directory directory, SegmentSearch search, Repairs repairs, List<ProtectionGroup> groups) {
        this.igp = igp;
        this.directory = directory;
        this.search = search;
        this.repairs = repairs;
        this.groups = List.copyOf(groups);
        protectors = Suppliers.memoize(() -> new Protectors(igp, directory, this.groups));
    }

    /**
     * The same snapshot with these groups in place of any others. A group keeps the context in its status while that is free, and else gets
     * a new one. Of two groups for one pair of routers, the first counts.
     */
    public EgressProtection withGroups(List<ProtectionGroup> declared, Reserved reserved) {
        return new EgressProtection(
                igp,
                directory,
                search,
                repairs,
                declared.isEmpty() ? declared : new Groups(igp, directory).settle(declared, reserved));
    }

    /** With their contexts, errors and warnings. */
    public List<ProtectionGroup> groups() {
        return groups;
    }

    /** The repair of each PLR of an egress, proved by a forwarding walk. */
    public Protection protect(ProtectionRequest request) {
        return reports().protection(request);
    }

    public Coverage coverage() {
        return reports().coverage();
    }

    /** The context tables of the groups, and the backups of all PLRs. */
    public List<Duty> duties() {
        return Duties.of(igp, directory, groups, protectors.get(), repairs);
    }

    /** The egress for which a router mirrors a context label or Mirror SID. */
    public Optional<String> mirroredEgress(int protector, Sid context) {
        return protectors.get().at(protector, context).stream()
                .findFirst()
                .map(mirror -> igp.topology().node(mirror.egress()).name());
    }

    /** The source address for a router's SRv6 encapsulation; empty if it advertises none. */
    public String source(String router) {
        return LocalSids.source(igp, directory.node("router", router));
    }

    /** Why a router cannot be given a new use for a label or SID. Of a router that the topology lacks, nothing is known. */
    public Optional<String> obstacle(String router, Sid sid) {
        return directory
                .findNode(router)
                .flatMap(node -> localSids(node)
                        .obstacle(sid)
                        .or(() -> Optional.ofNullable(contexts.get().get(new Context(node, sid)))
                                .map(group -> sid + " is the context of the protection group " + group)));
    }

    /** What a router advertises of its own labels and SIDs. */
    public Optional<LocalSids> localSids(String router) {
        return directory.findNode(router).map(this::localSids);
    }

    private LocalSids localSids(int node) {
        return localSids.computeIfAbsent(node, absent -> new LocalSids(igp, node));
    }

    private Map<Context, String> indexContexts() {
        Map<Context, String> names = new HashMap<>();
        groups.forEach(group -> Groups.context(group)
                .ifPresent(sid -> directory
                        .findNode(group.getProtector())
                        .ifPresent(node -> names.putIfAbsent(new Context(node, sid), group.getName()))));
        return names;
    }

    /** With {@code service}, only PLRs count whose protector mirrors it. */
    public ProtectedSearch search(PathRequest request, Query query, @Nullable Sid service) {
        Query toEgress = query.to().anycast() == null
                ? query
                : query.toOwner(protectors
                        .get()
                        .egressBehind(query.to())
                        .orElseThrow(() -> WaymarkException.badRequest("protectEgress needs one egress, and "
                                + query.to().anycast() + " is anycast")));
        return new ProtectedSearch(igp.topology(), search, protectors.get(), repairs, request, toEgress, service);
    }

    private Reports reports() {
        return new Reports(igp.topology(), directory, protectors.get(), repairs);
    }
}
