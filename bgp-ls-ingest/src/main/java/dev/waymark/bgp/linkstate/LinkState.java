package dev.waymark.bgp.linkstate;

import dev.waymark.topology.TeAttributes;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.wire.Applications;
import dev.waymark.wire.LinkIds;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Msds;
import dev.waymark.wire.Slice;
import dev.waymark.wire.SpecificAttributes;
import dev.waymark.wire.TeBuilder;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A link's attributes, or a BGP peering's. Of one that repeats the first counts, but SIDs, SRLGs and MSDs add up. */
final class LinkState implements State {
    private static final int NARROW_METRIC = 0x3f;

    private final NodeDescriptor remote;
    private final LinkIds ids;
    private final TeAttributes te;
    private final TeAttributes flexAlgo;
    private final List<Adjacency.Sid> sids;
    private @Nullable Long metric;
    private @Nullable Msds msds;
    private @Nullable IpAddress localRouterId;
    private @Nullable IpAddress remoteRouterId;

    LinkState(Nlri.OfLink link, Slice attribute, Reading reading) {
        remote = link.remote();
        // The identifiers of a link with addresses come as an attribute (RFC 9552 section 5.2.2).
        ids = new LinkIds().addAll(link.ids());
        TeBuilder legacy = new TeBuilder();
        SpecificAttributes specific = new SpecificAttributes();
        LinkSids found = new LinkSids(link, reading);
        reading.each(attribute, (type, value) -> {
            if (type == TlvType.APPLICATION_SPECIFIC) {
                readSpecific(value, specific, reading);
            } else {
                read(type, value);
                readTe(type, value, legacy);
                found.read(type, value);
            }
        });
        te = legacy.orElse(specific.meantFor(Applications::srPolicy)).build();
        flexAlgo = specific.meantFor(Applications::flexAlgo);
        sids = found.all();
    }

    private void read(int type, Slice value) throws MalformedException {
        switch (type) {
            case TlvType.IGP_METRIC -> metric = Objects.requireNonNullElse(metric, metric(value));
            case TlvType.LOCAL_IPV4_ROUTER_ID ->
                localRouterId = preferred(localRouterId, value.exactly(4).ipv4());
            case TlvType.LOCAL_IPV6_ROUTER_ID ->
                localRouterId = preferred(localRouterId, value.exactly(16).ipv6());
            case TlvType.REMOTE_IPV4_ROUTER_ID ->
                remoteRouterId = preferred(remoteRouterId, value.exactly(4).ipv4());
            case TlvType.REMOTE_IPV6_ROUTER_ID ->
                remoteRouterId = preferred(remoteRouterId, value.exactly(16).ipv6());
            case TlvType.LINK_MSD -> {
                msds = Objects.requireNonNullElseGet(msds, Msds::new);
                msds.add(value);
            }
            default -> NlriReader.identify(ids, type, value);
        }
    }

    private static IpAddress preferred(@Nullable IpAddress held, IpAddress offered) {
        return held == null || (held.ipv6() && !offered.ipv6()) ? offered : held;
    }

    /** One octet for a narrow IS-IS metric, two for OSPF's and three for a wide one (RFC 9552 section 5.3.2.4). */
    private static long metric(Slice value) throws MalformedException {
        return switch (value.remaining()) {
            case 1 -> value.u8() & NARROW_METRIC;
            case 2 -> value.u16();
            default -> value.exactly(3).u24();
        };
    }

    /** RFC 9294 section 2. */
    private static void readSpecific(Slice value, SpecificAttributes specific, Reading reading)
            throws MalformedException {
        int standardLength = value.u8();
        int userLength = value.u8();
        value.skip(2);
        Applications applications = Applications.read(value, standardLength, userLength);
        TeBuilder te = new TeBuilder();
        reading.each(value, (type, sub) -> readTe(type, sub, te));
        specific.add(applications, te.build());
    }

    private static void readTe(int type, Slice value, TeBuilder te) throws MalformedException {
        switch (type) {
            case TlvType.ADMIN_GROUP -> te.adminGroup(value);
            case TlvType.EXTENDED_ADMIN_GROUP -> te.extendedAdminGroup(value);
            case TlvType.BANDWIDTH -> te.bandwidth(value);
            case TlvType.RESERVABLE_BANDWIDTH -> te.reservableBandwidth(value);
            case TlvType.TE_METRIC -> te.teMetric(value);
            case TlvType.SRLG -> te.srlgs(value);
            case TlvType.DELAY -> te.delay(value);
            case TlvType.MIN_MAX_DELAY -> te.minMaxDelay(value);
            default -> {}
        }
    }

    NodeDescriptor remote() {
        return remote;
    }

    LinkIds ids() {
        return ids;
    }

    @Nullable
    Long metric() {
        return metric;
    }

    TeAttributes te() {
        return te;
    }

    TeAttributes flexAlgo() {
        return flexAlgo;
    }

    List<Adjacency.Sid> sids() {
        return sids;
    }

    @Nullable
    Msds msds() {
        return msds;
    }

    @Nullable
    IpAddress localRouterId() {
        return localRouterId;
    }

    @Nullable
    IpAddress remoteRouterId() {
        return remoteRouterId;
    }
}
