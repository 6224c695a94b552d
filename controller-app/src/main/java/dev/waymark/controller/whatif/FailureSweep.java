package dev.waymark.controller.whatif;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.PolicyEffect;
import dev.waymark.api.v1.SingleFailure;
import dev.waymark.api.v1.SingleFailure.Kind;
import dev.waymark.api.v1.Sweep;
import dev.waymark.api.v1.SweepEvent;
import dev.waymark.api.v1.SweepRequest;
import dev.waymark.controller.policy.Rehearsal;
import dev.waymark.path.outage.Outage;
import dev.waymark.path.outage.Part;
import dev.waymark.path.outage.Parts;
import dev.waymark.path.search.Deadline;
import dev.waymark.topology.Link;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Fails each link, router and SRLG alone. Only the policies that rest on what fails are computed: taking away a link that no branch
 * and no repair of a list crosses leaves that list valid.
 */
final class FailureSweep {
    private static final int USUAL_LIMIT = 100;
    private static final int HIGHEST_LIMIT = 10_000;
    private static final int WORST_NAMED = 5;

    private record Case(Kind kind, Part part) {}

    private final Set<Kind> kinds = EnumSet.of(Kind.LINK, Kind.NODE, Kind.SRLG);
    private final int limit;
    private final AtomicInteger done = new AtomicInteger();
    private final AtomicInteger undecided = new AtomicInteger();
    private volatile int total;

    FailureSweep(SweepRequest request) {
        limit = Forecast.limit(request.getLimit(), USUAL_LIMIT, HIGHEST_LIMIT);
        if (!kinds.containsAll(request.getKindsList())) {
            throw WaymarkException.badRequest("kinds must be LINK, NODE or SRLG");
        }
        if (request.getKindsCount() > 0) {
            kinds.retainAll(request.getKindsList());
        }
    }

    /** The total is 0 until the policies' present paths are known. */
    SweepEvent progress() {
        return SweepEvent.newBuilder().setDone(done.get()).setTotal(total).build();
    }

    Sweep run(Rehearsal rehearsal, Deadline cancelled) {
        Meanwhiles meanwhiles = new Meanwhiles(rehearsal);
        Dependents dependents = new Dependents(rehearsal, meanwhiles);
        Parts parts = rehearsal.engine().parts();
        List<Case> cases = kinds.stream()
                .flatMap(kind -> all(kind, parts).stream().map(part -> new Case(kind, part)))
                .toList();
        total = cases.size();
        // The costly cases lie side by side, so each thread takes the next one, and not a share of the list.
        AtomicInteger next = new AtomicInteger();
        List<SingleFailure> harmful = cases.parallelStream()
                .map(turn -> cases.get(next.getAndIncrement()))
                .filter(each -> !cancelled.hasPassed())
                .flatMap(each -> {
                    Outage outage = Outage.of(List.of(each.part), Map.of());
                    Set<String> hit = dependents.of(outage);
                    List<PolicyEffect> effects = hit.isEmpty()
                            ? List.of()
                            : meanwhiles
                                    .of(
                                            outage,
                                            rehearsal
                                                    .play(outage, rehearsal.drains(), hit, false, cancelled)
                                                    .effects())
                                    .effects();
                    done.incrementAndGet();
                    return effects.isEmpty() ? Stream.empty() : Stream.of(describe(each, effects, parts));
                })
                .sorted(Comparator.comparing(SingleFailure::getHarm, Harms.WORST_FIRST)
                        .thenComparing(SingleFailure::getKind)
                        .thenComparing(SingleFailure::getName))
                .toList();
        return Sweep.newBuilder()
                .setTopologyVersion(rehearsal.engine().topology().version())
                .addAllFailures(harmful.subList(0, Math.min(limit, harmful.size())))
                .setTried(cases.size())
                .setHarmful(harmful.size())
                .setPolicies(dependents.routed())
                .addAllWarnings(Harms.undecided(undecided.get()))
                .addAllWarnings(rehearsal.caveats())
                .build();
    }

    private static List<Part> all(Kind kind, Parts parts) {
        return switch (kind) {
            case LINK -> parts.allLinks();
            case NODE -> parts.allRouters();
            default -> parts.allSrlgs();
        };
    }

    private SingleFailure describe(Case failed, List<PolicyEffect> effects, Parts parts) {
        undecided.addAndGet((int) effects.stream().filter(Harms::isUndecided).count());
        String name = failed.part.name();
        SingleFailure.Builder failure =
                SingleFailure.newBuilder().setKind(failed.kind).setName(name).setHarm(Harms.of(effects));
        switch (failed.kind) {
            case LINK -> {
                Link link = parts.link(name);
                failure.setFrom(link.from()).setTo(link.to()).getFailBuilder().addLinks(name);
            }
            case NODE -> failure.getFailBuilder().addNodes(name);
            default -> failure.getFailBuilder().addSrlgs(Integer.parseUnsignedInt(name));
        }
        effects.stream()
                .sorted(Harms.WORST_EFFECT_FIRST)
                .limit(WORST_NAMED)
                .forEach(effect -> failure.addWorst(effect.getName()));
        return failure.build();
    }
}
