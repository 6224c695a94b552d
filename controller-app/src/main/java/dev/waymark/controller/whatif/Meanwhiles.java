package dev.waymark.controller.whatif;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import dev.waymark.api.v1.Coverage;
import dev.waymark.api.v1.LostRepair;
import dev.waymark.api.v1.Meanwhile;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.PolicyEffect;
import dev.waymark.api.v1.Protection;
import dev.waymark.api.v1.ProtectionRequest;
import dev.waymark.api.v1.Repair;
import dev.waymark.controller.policy.Rehearsal;
import dev.waymark.path.PathEngine;
import dev.waymark.path.outage.Outage;
import dev.waymark.path.query.Sid;
import dev.waymark.topology.Link;
import dev.waymark.topology.Topology;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What egress protection does between a failure and convergence, when every router still has its old tables. Safe for concurrent use. */
final class Meanwhiles {
    /** The effects are those that were given, with {@code carried} set. */
    record Verdict(List<Meanwhile> repairs, List<PolicyEffect> effects) {}

    private final Rehearsal rehearsal;
    private final Topology topology;
    private final ListMultimap<String, Coverage.Entry> byEgress;
    private final Map<Repair, Set<String>> linksOfRepairs = new ConcurrentHashMap<>();
    private final Map<String, List<Repair>> repairsOfPolicies = new ConcurrentHashMap<>();

    Meanwhiles(Rehearsal rehearsal) {
        this.rehearsal = rehearsal;
        topology = rehearsal.engine().topology();
        byEgress = Multimaps.index(rehearsal.coverage().getEgressesList(), Coverage.Entry::getEgress);
    }

    Verdict of(Outage outage, List<PolicyEffect> effects) {
        List<Meanwhile.Builder> acting = new ArrayList<>();
        for (String egress : byEgress.keySet()) {
            Set<String> plrs = cutOffFrom(egress, outage);
            if (!plrs.isEmpty()) {
                byEgress.get(egress)
                        .forEach(entry -> describe(protection(rehearsal.engine(), entry), plrs, outage, acting::add));
            }
        }
        List<PolicyEffect> marked = new ArrayList<>();
        for (PolicyEffect effect : effects) {
            List<Repair> taking = acting.isEmpty() ? List.of() : taking(effect, outage);
            marked.add(
                    taking.isEmpty()
                            ? effect
                            : effect.toBuilder().setCarried(true).build());
            acting.stream()
                    .filter(each -> taking.stream().anyMatch(repair -> serveAlike(repair, each.getRepair())))
                    .forEach(each -> each.addPolicies(effect.getName()));
        }
        return new Verdict(acting.stream().map(Meanwhiles::sorted).toList(), marked);
    }

    /** The PLRs that now have a repair, and on another snapshot are still next to the egress and have none. */
    List<LostRepair> lostOn(PathEngine after) {
        return byEgress.values().stream()
                .filter(entry -> after.topology().wiring().position(entry.getEgress()) >= 0)
                .flatMap(entry -> protection(after, entry).getUnprotectedList().stream()
                        .filter(plr -> entry.getRepairedList().contains(plr.getPlr()))
                        .map(plr -> LostRepair.newBuilder()
                                .setEgress(entry.getEgress())
                                .setDataplane(entry.getDataplane())
                                .setPlr(plr.getPlr())
                                .setReason(plr.getReason())
                                .build()))
                .distinct()
                .toList();
    }

    /** The IDs of the links from a PLR to its protector. */
    Set<String> links(Repair repair) {
        return linksOfRepairs.computeIfAbsent(repair, absent -> {
            NextHop hop = repair.getNextHop();
            return repair.getLocal()
                    ? Set.of()
                    : Sets.union(
                            Set.of(hop.getLink()),
                            rehearsal
                                    .engine()
                                    .knownLists()
                                    .crossedBy(hop.getNode(), Sid.allOf(hop.getLabelsList(), hop.getSidsList())));
        });
    }

    /** The working routers that lose all their links to an egress. */
    private Set<String> cutOffFrom(String egress, Outage outage) {
        Set<String> plrs = new HashSet<>();
        linksInto(egress).filter(link -> outage.links().contains(link.id())).forEach(link -> plrs.add(link.from()));
        linksInto(egress).filter(link -> !outage.links().contains(link.id())).forEach(link -> plrs.remove(link.from()));
        plrs.removeAll(outage.routers());
        return plrs;
    }

    private Stream<Link> linksInto(String router) {
        return IntStream.of(topology.wiring().in(topology.wiring().position(router)))
                .mapToObj(topology::link);
    }

    private static Protection protection(PathEngine engine, Coverage.Entry entry) {
        return engine.protection()
                .protect(ProtectionRequest.newBuilder()
                        .setEgress(entry.getEgress())
                        .setDataplane(entry.getDataplane())
                        .setCovering(entry.getCoversCount() == 0 ? "" : entry.getCovers(0))
                        .build());
    }

    private void describe(Protection protection, Set<String> plrs, Outage outage, Consumer<Meanwhile.Builder> acting) {
        Function<String, Meanwhile.Builder> at = plr -> Meanwhile.newBuilder()
                .setEgress(protection.getEgress())
                .setDataplane(protection.getDataplane())
                .setPlr(plr);
        for (Repair repair : protection.getRepairsList()) {
            if (plrs.contains(repair.getPlr())) {
                Meanwhile.Builder each = at.apply(repair.getPlr());
                flaw(repair, outage)
                        .ifPresentOrElse(
                                each::setProblem,
                                () -> each.setRepair(repair).addAllLinks(new TreeSet<>(links(repair))));
                acting.accept(each);
            }
        }
        protection.getUnprotectedList().stream()
                .filter(plr -> plrs.contains(plr.getPlr()))
                .forEach(plr ->
                        acting.accept(at.apply(plr.getPlr()).setProblem("it has no repair: " + plr.getReason())));
    }

    private Optional<String> flaw(Repair repair, Outage outage) {
        if (outage.routers().contains(repair.getProtector())) {
            return Optional.of("its protector " + repair.getProtector() + " fails too");
        }
        return links(repair).stream()
                .filter(outage.links()::contains)
                .sorted()
                .findFirst()
                .map(link -> "its repair crosses " + link + ", which fails too");
    }

    /** None unless every failed link of the policy's path is one into its egress, with a working repair before it. */
    private List<Repair> taking(PolicyEffect effect, Outage outage) {
        String egress = effect.getEndpoint();
        Set<String> hit = Sets.intersection(Set.copyOf(effect.getBefore().getLinksList()), outage.links());
        if (hit.isEmpty() || !byEgress.containsKey(egress)) {
            return List.of();
        }
        List<Link> last =
                linksInto(egress).filter(link -> hit.contains(link.id())).toList();
        Set<String> plrs = last.stream().map(Link::from).collect(Collectors.toSet());
        if (last.size() < hit.size() || !cutOffFrom(egress, outage).containsAll(plrs)) {
            return List.of();
        }
        List<Repair> repairs = repairsOfPolicies.computeIfAbsent(effect.getName(), rehearsal::repairs).stream()
                .filter(repair -> plrs.contains(repair.getPlr()))
                .toList();
        return repairs.stream().allMatch(repair -> flaw(repair, outage).isEmpty()) ? repairs : List.of();
    }

    /** A headend that is itself the PLR may have a shorter stack, to leave room for its service. */
    private static boolean serveAlike(Repair one, Repair other) {
        return one.getPlr().equals(other.getPlr())
                && one.getEgress().equals(other.getEgress())
                && one.getCoversList().equals(other.getCoversList());
    }

    private static Meanwhile sorted(Meanwhile.Builder each) {
        List<String> policies = each.getPoliciesList().stream().sorted().toList();
        return each.clearPolicies().addAllPolicies(policies).build();
    }
}
