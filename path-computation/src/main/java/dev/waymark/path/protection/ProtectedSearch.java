package dev.waymark.path.protection;

import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Repair;
import dev.waymark.path.query.Ending;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.SegmentLimit;
import dev.waymark.path.query.Sid;
import dev.waymark.path.search.Deadline;
import dev.waymark.path.search.Outcome;
import dev.waymark.path.search.SegmentSearch;
import dev.waymark.topology.Topology;
import dev.waymark.topology.Wiring;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best list that survives its egress. For each of the egress's node segments that a mirror covers, it searches for lists that end
 * with that one, on the network without the links from PLRs that have no repair for it.
 */
public final class ProtectedSearch {
    /** A list, with the query that it was found for and is to be proved against. */
    public record Result(Query query, Outcome outcome) {}

    /** A last segment, with each PLR's repair for it. */
    private record Option(Ending ending, Map<Integer, Verdict> verdicts) {}

    private static final int MOST_NAMED = 3;

    private final Topology topology;
    private final SegmentSearch search;
    private final Query query;
    private final int egress;
    private final List<Protector> protectors;
    private final List<Option> options = new ArrayList<>();

    ProtectedSearch(
            Topology topology,
            SegmentSearch search,
            Protectors all,
            Repairs repairs,
            PathRequest request,
            Query query,
            @Nullable Sid service) {
        this.topology = topology;
        this.search = search;
        this.query = query;
        egress = query.to().nodes().get(0);
        protectors = all.of(egress, query.srv6());
        // The address of a context identifier asks for that context, since another's protector may not have the same
        // services.
        Optional<Prefix> named = Prefix.tryParse(request.getTo().strip())
                .filter(address -> !query.srv6() && lastSegments().containsValue(address))
                .filter(address -> !all.covering(egress, false, address).isEmpty());
        lastSegments().forEach((ending, prefix) -> {
            List<Protector> covering = all.covering(egress, query.srv6(), prefix);
            if (!covering.isEmpty() && named.orElse(prefix).equals(prefix)) {
                Map<Integer, Verdict> verdicts = new TreeMap<>();
                for (int plr : repairs.plrs(egress)) {
                    boolean pushesService = request.getServiceFollows() && plr == query.from() && !query.srv6();
                    verdicts.put(plr, forService(repairs.of(plr, covering, pushesService), all, service));
                }
                options.add(new Option(ending, verdicts));
            }
        });
    }

    public Result find(Deadline deadline) {
        return find(query, true, deadline);
    }

    /** A list is protected if it meets any of these. */
    public List<Query> protectedQueries() {
        return options.stream()
                .map(option -> query.narrowed(option.ending, closedLinks(option, true)))
                .toList();
    }

    /** The repairs of the PLRs from which the links of a proved list enter the egress. */
    public List<Repair> repairs(Query met, Set<Integer> links) {
        return verdicts(met, links)
                .map(verdict -> ((Verdict.Repaired) verdict).repair())
                .toList();
    }

    /** What keeps every list from being protected, whatever the constraints. */
    public Optional<String> missing() {
        String name = topology.node(egress).name();
        if (protectors.isEmpty()) {
            return Optional.of(Reports.noProtector(name, query.srv6()));
        }
        if (query.adjacencyOnly()) {
            return Optional.of("adjacencyOnly rules out the node segment that a repair covers");
        }
        if (options.isEmpty()) {
            return Optional.of(name + "'s mirrors cover no "
                    + (query.srv6() ? "End SID" : (query.to().ipv6() ? "IPv6" : "IPv4") + " Prefix-SID")
                    + " of it"
                    + protectors.stream()
                            .map(protector -> Objects.requireNonNullElse(
                                    protector.defect(),
                                    topology.node(protector.node()).name() + " covers "
                                            + String.join(" ", protector.coversAsText())))
                            .limit(MOST_NAMED)
                            .collect(Collectors.joining("; ", " (", ")")));
        }
        return Optional.empty();
    }

    /** Why no list is protected, though some meet the rest of the request. */
    public String obstacle(Deadline deadline) {
        String name = topology.node(egress).name();
        String cause = "every list that meets the request passes " + name
                + " before its end, or ends with a segment that no repair covers, such as an adjacency into " + name;
        if (find(query, false, deadline).outcome instanceof Outcome.Found) {
            cause = "every list that meets the request has a branch through a PLR with no repair: " + unrepaired();
        }
        if (find(query.withLimit(SegmentLimit.MOST), true, deadline).outcome instanceof Outcome.Found longer) {
            int needed = query.limit().segments() + 1;
            while (needed < longer.segments().size()
                    && !(find(query.withLimit(needed), true, deadline).outcome instanceof Outcome.Found)) {
                needed++;
            }
            return cause + "; there is a protected list of " + needed + " segments, and "
                    + query.limit().reason();
        }
        return cause;
    }

    private String unrepaired() {
        List<String> all = options.stream()
                .flatMap(option -> option.verdicts.values().stream())
                .flatMap(verdict -> verdict instanceof Verdict.Unrepaired lacking
                        ? Stream.of(topology.node(lacking.plr()).name() + " (" + lacking.reason() + ")")
                        : Stream.empty())
                .distinct()
                .toList();
        return String.join(", ", all.subList(0, Math.min(all.size(), MOST_NAMED)))
                + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "");
    }

    private Result find(Query base, boolean onlyRepaired, Deadline deadline) {
        Query chosen = base;
        Outcome.Found best = null;
        boolean conclusive = true;
        for (Option option : query.adjacencyOnly() ? List.<Option>of() : options) {
            Query narrowed = base.narrowed(option.ending, closedLinks(option, onlyRepaired));
            Outcome outcome = search.search(narrowed, deadline);
            conclusive &= outcome.isConclusive()
                    && option.verdicts.values().stream()
                            .noneMatch(verdict -> verdict instanceof Verdict.Unrepaired lacking && !lacking.certain());
            if (outcome instanceof Outcome.Found found && (best == null || isBetter(found, best))) {
                best = found;
                chosen = narrowed;
            }
        }
        if (best == null) {
            return new Result(base, conclusive ? new Outcome.None() : new Outcome.Undecided());
        }
        return new Result(chosen, new Outcome.Found(best.segments(), best.cost(), conclusive));
    }

    private boolean isBetter(Outcome.Found one, Outcome.Found other) {
        long difference = one.cost().get(query.objective()) - other.cost().get(query.objective());
        return difference < 0
                || (difference == 0 && one.segments().size() < other.segments().size());
    }

    /** No repair serves traffic that only passes through the egress, so its own links are closed too. */
    private Set<Integer> closedLinks(Option option, boolean onlyRepaired) {
        Wiring wiring = topology.wiring();
        Set<Integer> closed = new HashSet<>();
        Arrays.stream(wiring.out(egress)).forEach(closed::add);
        Arrays.stream(wiring.in(egress))
                .filter(link -> onlyRepaired && !(option.verdicts.get(wiring.from(link)) instanceof Verdict.Repaired))
                .forEach(closed::add);
        return closed;
    }

    private Stream<Verdict> verdicts(Query met, Set<Integer> links) {
        Wiring wiring = topology.wiring();
        Option option = options.stream()
                .filter(each -> each.ending.equals(met.ending()))
                .findFirst()
                .orElseThrow();
        return links.stream()
                .filter(link -> wiring.to(link) == egress)
                .map(wiring::from)
                .distinct()
                .sorted()
                .map(plr -> Objects.requireNonNull(option.verdicts.get(plr)));
    }

    private Map<Ending, Prefix> lastSegments() {
        Map<Ending, Prefix> segments = new LinkedHashMap<>();
        if (query.srv6()) {
            Protectors.endSids(topology.node(egress))
                    .forEach(sid -> segments.put(new Ending.WithEndSid(sid), Prefix.host(sid)));
        } else {
            Protectors.fecs(topology.node(egress))
                    .filter(fec -> fec.prefix().ipv6() == query.to().ipv6())
                    .forEach(fec -> segments.put(new Ending.WithPrefixSid(fec), fec.prefix()));
        }
        return segments;
    }

    /** A PLR has one repair for a segment, whatever follows it. That is no use where its protector would drop the service. */
    private static Verdict forService(Verdict verdict, Protectors all, @Nullable Sid service) {
        if (service != null
                && verdict instanceof Verdict.Repaired repaired
                && !all.serves(repaired.protector(), service)) {
            return new Verdict.Unrepaired(
                    verdict.plr(),
                    "its protector " + repaired.repair().getProtector() + " does not mirror the service " + service,
                    true);
        }
        return verdict;
    }
}
