package dev.waymark.igp.ospf;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.waymark.igp.ospf.Statement.LinkDetail;
import dev.waymark.igp.ospf.Statement.LinkId;
import dev.waymark.igp.ospf.Statement.RouterLink;
import dev.waymark.igp.ospf.Statement.TeLink;
import dev.waymark.topology.EndXSid;
import dev.waymark.topology.Finding;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.TeAttributes;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.TeBuilder;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Joins each link of a router LSA to what the router's other LSAs say of it. */
final class Adjacencies {
    private final AreaView view;
    private final boolean srCapable;
    private final List<RouterLink> links;
    private final Map<LinkId, LinkDetail> details = new HashMap<>();
    private final ListMultimap<Long, LinkDetail> lanDetailsByInterface = ArrayListMultimap.create();
    private final Set<Prefix> stubs = new HashSet<>();

    Adjacencies(AreaView view, boolean srCapable) {
        this.view = view;
        this.srCapable = srCapable;
        links = view.local(RouterLink.class).stream()
                .filter(link ->
                        view.role() != null && link.form() == view.role().form())
                .toList();
        for (LinkDetail detail : view.local(LinkDetail.class)) {
            // RFC 7684 section 3: of a link's LSAs, that with the lowest ID counts.
            if (details.putIfAbsent(detail.id(), detail) == null && detail.id().neighbour() instanceof Vertex.Lan) {
                lanDetailsByInterface.put(detail.id().local(), detail);
            }
        }
        for (Statement.Route route : view.local(Statement.Route.class)) {
            if (route.type() == RouteType.INTRA_AREA && !route.prefix().ipv6()) {
                stubs.add(route.prefix());
            }
        }
        dropAmbiguousDetails();
    }

    /** Unnumbered links that borrow one address look alike, and an Adj-SID on the wrong one would send traffic astray. */
    private void dropAmbiguousDetails() {
        Set<Map.Entry<Integer, LinkId>> seen = new HashSet<>();
        for (RouterLink link : links) {
            if (!seen.add(Map.entry(link.topology(), link.id())) && details.remove(link.id()) != null) {
                view.report(
                        Finding.Code.UNSUPPORTED,
                        "links from interface " + RouterIds.text(link.id().local()),
                        "parallel links have the same link ID and data, so their Extended Link TLVs fit any of them",
                        "the links have no Adj-SIDs");
            }
        }
    }

    void addTo(IntFunction<AreaAdverts.Draft> drafts) {
        TeLinks teLinks = new TeLinks(view.local(TeLink.class), links);
        for (RouterLink link : links) {
            drafts.apply(link.topology()).adjacencies().add(adjacency(link, teLinks.of(link)));
        }
    }

    private Adjacency adjacency(RouterLink link, @Nullable TeLink teLink) {
        LinkDetail detail = details.get(link.id());
        LinkEnds ends = link.ends();
        TeAttributes te = TeAttributes.NONE;
        if (detail != null) {
            ends = Addresses.merged(ends, detail.ends());
            te = detail.policy();
        }
        if (teLink != null) {
            ends = Addresses.merged(ends, teLink.ends());
            te = te.equals(TeAttributes.NONE)
                    ? teLink.te()
                    : new TeBuilder().orElse(teLink.te()).orElse(te).build();
        }
        Vertex neighbour = link.id().neighbour();
        ends = neighbour instanceof Vertex.Lan
                ? new LinkEnds(ends.localAddress(), null, ends.localId(), null)
                : Addresses.merged(ends, new LinkEnds(null, peerInSubnet(ends.localAddress()), null, null));
        TeAttributes flexAlgo = detail == null ? TeAttributes.NONE : detail.flexAlgo();
        return new Adjacency(neighbour, link.metric(), ends, te, flexAlgo, sids(link, ends, detail));
    }

    /** A /31 or /30 has room for only one other address. */
    private @Nullable IpAddress peerInSubnet(@Nullable IpAddress local) {
        if (local == null || local.ipv6()) {
            return null;
        }
        int bits = (int) (local.high() >>> 32);
        if (stubs.contains(new Prefix(local, 31))) {
            return IpAddress.v4(bits ^ 1);
        }
        return stubs.contains(new Prefix(local, 30)) ? IpAddress.v4(bits ^ 3) : null;
    }

    private List<Adjacency.Sid> sids(RouterLink link, LinkEnds ends, @Nullable LinkDetail detail) {
        Set<Adjacency.Sid> sids = new LinkedHashSet<>();
        Vertex neighbour = link.id().neighbour();
        if (neighbour instanceof Vertex.Lan lan && detail != null) {
            Vertex.Router designated = Lans.designatedRouter(view, lan);
            detail.sids().forEach(sid -> add(sids, link, sid, sid.named() != null ? sid.named() : designated));
        } else if (neighbour instanceof Vertex.Router router) {
            if (detail != null) {
                addThoseTowards(router, true, detail, link, sids);
            }
            // A hybrid network is point-to-point links in the router LSA (RFC 6845), but a LAN to its SIDs (RFC 8665
            // section 7.4.2).
            for (LinkDetail hybrid : lanDetailsByInterface.get(link.id().local())) {
                Vertex.Lan lan = (Vertex.Lan) hybrid.id().neighbour();
                boolean designated = router.equals(Lans.designatedRouter(view, lan))
                        || IpAddress.v4((int) lan.id()).equals(ends.remoteAddress());
                addThoseTowards(router, designated, hybrid, link, sids);
            }
        }
        return List.copyOf(sids);
    }

    private void addThoseTowards(
            Vertex.Router router, boolean withUnnamed, LinkDetail detail, RouterLink link, Set<Adjacency.Sid> sids) {
        for (LinkSid sid : detail.sids()) {
            if (sid.named() == null ? withUnnamed : router.equals(sid.named())) {
                add(sids, link, sid, router);
            }
        }
    }

    private void add(Set<Adjacency.Sid> sids, RouterLink link, LinkSid sid, Vertex.@Nullable Router towards) {
        if (towards == null || towards.id() == view.origin().router() || sid.topology() != link.topology()) {
            return;
        }
        boolean ipv6 = view.origin().family().ipv6();
        if (sid instanceof LinkSid.EndX endX) {
            if (hasLocator(endX.sid())) {
                sids.add(new Adjacency.EndX(towards, endX.sid()));
            }
        } else if (!srCapable) {
            PrefixSids.reportNotCapable(view);
        } else if (sid instanceof LinkSid.Mpls mpls) {
            sids.add(mpls.value().towards(towards, ipv6, mpls.flags()));
        }
    }

    /** RFC 9513 section 9. */
    private boolean hasLocator(EndXSid sid) {
        IpAddress address = sid.sid().address();
        if (view.origin().hasLocatorFor(address, sid.algorithm())) {
            return true;
        }
        view.report(
                Finding.Code.IGNORED_ADVERTISEMENT,
                "End.X SID " + address,
                "no locator of the router for algorithm " + sid.algorithm() + " holds it",
                "it is ignored");
        return false;
    }
}
