package dev.waymark.igp.ospf;

import dev.waymark.igp.ospf.Statement.PrefixDetail;
import dev.waymark.topology.Binding;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Label;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.Mirror;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.PrefixSid.LastHop;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.SidMapping;
import dev.waymark.wire.SidValue;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One router's Prefix-SIDs, mappings and bindings in one area. Routers install a SID with a route, so one without is left out. */
final class PrefixSids {
    private final AreaView view;
    private final Routes routes;
    private final Capabilities capabilities;
    private final IntFunction<AreaAdverts.Draft> drafts;

    PrefixSids(AreaView view, Routes routes, Capabilities capabilities, IntFunction<AreaAdverts.Draft> drafts) {
        this.view = view;
        this.routes = routes;
        this.capabilities = capabilities;
        this.drafts = drafts;
    }

    static void reportNotCapable(AreaView view) {
        view.report(
                Finding.Code.ALGORITHM_NOT_ADVERTISED,
                "SR-MPLS",
                "the router advertises labels or SIDs but no SR-Algorithm TLV, so it is not SR capable (RFC 8665 section 3.1)",
                "its SRGB, SRLB, SIDs, mappings and bindings are ignored");
    }

    void add() {
        Collection<PrefixDetail> details = firstOfEachPrefix();
        List<Statement.Mapping> mappings = view.heard(Statement.Mapping.class);
        List<Statement.Bound> bindings = view.all(Statement.Bound.class);
        if (capabilities.algorithms().isEmpty() && !isOutOfSight()) {
            if (!mappings.isEmpty()
                    || !bindings.isEmpty()
                    || details.stream().anyMatch(detail -> !detail.sids().isEmpty())) {
                reportNotCapable(view);
            }
            return;
        }
        details.forEach(detail -> detail.sids().forEach(sid -> addOwn(detail, sid)));
        mappings.forEach(mapping -> drafts.apply(mapping.topology()).mappings().add(mapping.range()));
        bindings.forEach(this::bind);
        routes.asbrs().forEach(this::addThoseOf);
    }

    /** The SR-Algorithm TLV has area scope, so that of a mapping server in another area is never heard. */
    private boolean isOutOfSight() {
        return view.role() == null
                && view.local(PrefixDetail.class).isEmpty()
                && view.local(Statement.Mapping.class).isEmpty();
    }

    /** RFC 7684 section 2.1. */
    private Collection<PrefixDetail> firstOfEachPrefix() {
        Map<Prefix, PrefixDetail> first = new LinkedHashMap<>();
        for (PrefixDetail detail : view.local(PrefixDetail.class)) {
            PrefixDetail held = first.putIfAbsent(detail.prefix(), detail);
            if (held != null && !held.sids().containsAll(detail.sids())) {
                view.report(
                        Finding.Code.IGNORED_ADVERTISEMENT,
                        detail.prefix(),
                        "it has a second prefix TLV with other SIDs",
                        "the first, in the LSA with the lowest ID, is used");
            }
        }
        if (view.hearsExternals()) {
            view.origin()
                    .asWide()
                    .all(PrefixDetail.class)
                    .forEach(detail -> first.putIfAbsent(detail.prefix(), detail));
        }
        return first.values();
    }

    private void addOwn(PrefixDetail detail, PrefixSubTlvs.Sid sid) {
        Routes.Offered route = routes.to(sid.topology(), detail.prefix());
        boolean passedOn = route != null && route.reach().type() == RouteType.INTER_AREA;
        if (sid.mapped() && !passedOn && !sid.value().isLabel()) {
            drafts.apply(sid.topology())
                    .mappings()
                    .add(new SidMapping(
                            detail.prefix(), 1, sid.algorithm(), sid.value().value(), false));
        } else if (route != null) {
            // RFC 8665 section 5: the M flag overrides NP and E.
            LastHop lastHop = !sid.mapped() ? sid.lastHop() : detail.attached() ? LastHop.POP : LastHop.KEEP;
            offer(route.reach(), sid, lastHop, sid.flexAlgoMetric());
        } else if (view.role() != null && !view.origin().routes(detail.prefix())) {
            view.report(
                    Finding.Code.IGNORED_ADVERTISEMENT,
                    detail.prefix(),
                    "the router has a Prefix-SID for it, but advertises no route to it",
                    "the SID is ignored");
        }
    }

    /** The ASBR's Flex-Algo prefix metric is not passed on: it lacks the cost from here to there. */
    private void addThoseOf(long asbr) {
        Set<Prefix> seen = new HashSet<>();
        for (PrefixDetail detail :
                Objects.requireNonNull(view.origin().everyAsWide().get(asbr)).all(PrefixDetail.class)) {
            if (!seen.add(detail.prefix())) {
                continue;
            }
            for (PrefixSubTlvs.Sid sid : detail.sids()) {
                Routes.Offered route = routes.to(sid.topology(), detail.prefix());
                if (route != null
                        && route.asbr() == asbr
                        && !sid.value().isLabel()
                        && capabilities.algorithms().contains(sid.algorithm())) {
                    offer(route.reach(), sid, LastHop.KEEP, null);
                }
            }
        }
    }

    private void offer(ReachablePrefix route, PrefixSubTlvs.Sid sid, LastHop lastHop, @Nullable Long flexAlgoMetric) {
        SidValue value = sid.value();
        drafts.apply(sid.topology())
                .offers()
                .add(new PrefixSid(
                        route.prefix(),
                        route.area(),
                        sid.algorithm(),
                        value.isLabel() ? 0 : value.value(),
                        value.isLabel() ? value.label() : null,
                        lastHop,
                        route.readvertised(),
                        null,
                        flexAlgoMetric));
    }

    private void bind(Statement.Bound bound) {
        Label label = label(bound.sid());
        BindingTlv tlv = bound.tlv();
        if (label == null) {
            view.report(
                    Finding.Code.INDEX_OUTSIDE_SRGB,
                    "binding for " + bound.fec(),
                    "the router's SRGB has no label for index " + bound.sid().value(),
                    "it is ignored");
        } else if (tlv.mirror()) {
            drafts.apply(tlv.topology()).offers().add(new Mirror.Mpls(label, bound.fec()));
        } else {
            drafts.apply(tlv.topology())
                    .offers()
                    .add(new Binding(label, bound.fec(), tlv.ero(), tlv.backupEro(), tlv.metric(), tlv.weight()));
        }
    }

    private @Nullable Label label(SidValue sid) {
        if (sid.isLabel()) {
            return sid.label();
        }
        LabelBlock srgb = capabilities.srgb();
        return srgb.defect().isPresent() ? null : srgb.label(sid.value());
    }
}
