package dev.waymark.controller.whatif;

import com.google.protobuf.util.Timestamps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Elements;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyEffect;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.api.v1.Sweep;
import dev.waymark.api.v1.SweepEvent;
import dev.waymark.api.v1.SweepRequest;
import dev.waymark.api.v1.WhatIf;
import dev.waymark.api.v1.WhatIfRequest;
import dev.waymark.controller.policy.Drains;
import dev.waymark.controller.policy.Rehearsal;
import dev.waymark.path.outage.MetricChanges;
import dev.waymark.path.outage.Outage;
import dev.waymark.path.outage.Part;
import dev.waymark.path.outage.Parts;
import dev.waymark.path.search.Deadline;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Answers what-ifs and sweeps on one copy of the network and its policies. Nothing is stored or pushed. */
public final class Forecast {
    private static final int USUAL_LIMIT = 1000;
    private static final int HIGHEST_LIMIT = 100_000;
    private static final String OWN_DRAIN = "what-if";

    private final Rehearsal rehearsal;
    private final Meanwhiles meanwhiles;

    public Forecast(Rehearsal rehearsal) {
        this.rehearsal = rehearsal;
        meanwhiles = new Meanwhiles(rehearsal);
    }

    /** With no controller: the policies are computed first, as a new one would. */
    public static Forecast of(
            Topology topology, List<Policy> policies, List<ProtectionGroup> groups, List<Drain> drains) {
        return new Forecast(Rehearsal.of(topology, policies, groups, drains));
    }

    public WhatIf whatIf(WhatIfRequest request) {
        return whatIf(request, Deadline.NONE);
    }

    /** The consumer hears of the progress on the caller's thread, and cancels the sweep by throwing. */
    public Sweep sweep(SweepRequest request, Consumer<SweepEvent> progress) {
        FailureSweep sweep = new FailureSweep(request);
        return Workers.call(cancelled -> sweep.run(rehearsal, cancelled), () -> progress.accept(sweep.progress()));
    }

    /** The event that ends a sweep's stream. */
    public static SweepEvent last(Sweep result) {
        return SweepEvent.newBuilder()
                .setDone(result.getTried())
                .setTotal(result.getTried())
                .setResult(result)
                .build();
    }

    /** Checks what can be checked without a topology. */
    static void validate(WhatIfRequest request) {
        Parts.validate(request.getFail());
        Parts.validate(request.getDrain());
        if (Parts.count(request.getFail())
                        + Parts.count(request.getDrain())
                        + request.getMetricsCount()
                        + request.getUndrainCount()
                == 0) {
            throw WaymarkException.badRequest("nothing would change: give fail, drain, metrics or undrain");
        }
        limit(request.getLimit(), USUAL_LIMIT, HIGHEST_LIMIT);
    }

    static int limit(int given, int usual, int highest) {
        if (Integer.compareUnsigned(given, highest) > 0) {
            throw WaymarkException.tooLarge(
                    "limit is " + Integer.toUnsignedString(given) + "; it may be at most " + highest);
        }
        return given == 0 ? usual : given;
    }

    WhatIf whatIf(WhatIfRequest request, Deadline deadline) {
        validate(request);
        Parts parts = rehearsal.engine().parts();
        Outage outage = Outage.of(
                find("fail", parts, request.getFail()), MetricChanges.resolve(request.getMetricsList(), parts));
        Outage drained = Outage.of(find("drain", parts.cautious(), request.getDrain()), Map.of());
        Rehearsal.Take take = rehearsal.play(outage, drains(request), rehearsal.names(), true, deadline);
        Meanwhiles.Verdict verdict = meanwhiles.of(outage, take.effects());
        List<PolicyEffect> effects =
                verdict.effects().stream().sorted(Harms.WORST_EFFECT_FIRST).toList();
        int listed = Math.min(effects.size(), limit(request.getLimit(), USUAL_LIMIT, HIGHEST_LIMIT));
        return WhatIf.newBuilder()
                .setTopologyVersion(rehearsal.engine().topology().version())
                .setHarm(Harms.of(effects))
                .addAllPolicies(effects.subList(0, listed))
                .setMorePolicies(effects.size() - listed)
                .setExamined(rehearsal.names().size())
                .addAllMeanwhile(verdict.repairs())
                .addAllLostRepairs(meanwhiles.lostOn(take.engine()))
                .addAllFailedLinks(outage.links())
                .addAllFailedNodes(outage.routers())
                .addAllDrainedLinks(drained.links())
                .addAllChangedLinks(outage.changed().keySet())
                .addAllWarnings(Harms.undecided(
                        (int) effects.stream().filter(Harms::isUndecided).count()))
                .addAllWarnings(rehearsal.caveats())
                .addAllWarnings(unforeseen(outage))
                .build();
    }

    private static List<Part> find(String field, Parts parts, Elements named) {
        try {
            return parts.find(named);
        } catch (WaymarkException e) {
            throw e.at(field);
        }
    }

    /** The request's own is the newest, as it would be if it were stored now. */
    private List<Drain> drains(WhatIfRequest request) {
        List<Drain> drains = new ArrayList<>(rehearsal.drains());
        request.getUndrainList().forEach(name -> drains.remove(Drains.named(rehearsal.drains(), name)));
        Elements own = request.getDrain();
        if (Parts.count(own) > 0) {
            drains.add(Drain.newBuilder()
                    .setName(OWN_DRAIN)
                    .addAllLinks(own.getLinksList())
                    .addAllNodes(own.getNodesList())
                    .addAllSrlgs(own.getSrlgsList())
                    .setStatus(Drain.Status.newBuilder().setSince(Timestamps.MAX_VALUE))
                    .build());
        }
        return drains;
    }

    /** A snapshot has the mapping that won, and does not say whether another server would give the same. */
    private List<String> unforeseen(Outage outage) {
        return rehearsal.engine().topology().nodes().stream()
                .flatMap(node -> node.offers().prefixSids().stream())
                .map(PrefixSid::mappedBy)
                .filter(server -> server != null && outage.routers().contains(server))
                .distinct()
                .map(server -> server
                        + " is a mapping server; its mappings are taken to stay, as they do if another server has them")
                .toList();
    }
}
