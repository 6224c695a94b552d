package dev.waymark.path.protection;

import com.google.common.collect.Iterators;
import dev.waymark.path.csid.Csid;
import dev.waymark.path.igp.Fec;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.query.Sid;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.Link;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Mirror;
import dev.waymark.topology.Node;
import dev.waymark.topology.Offers;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The labels and SRv6 SIDs that one router is known to use, and those that are free for Waymark to give it. */
public final class LocalSids {
    /** Of a locator whose SIDs state no structure. */
    private static final int USUAL_FUNCTION_BITS = 16;

    private final Igp igp;
    private final int position;
    private final Node router;
    private final Map<Sid, String> uses = new HashMap<>();
    private final Set<Sid> mirrors = new HashSet<>();

    public LocalSids(Igp igp, int position) {
        this.igp = igp;
        this.position = position;
        router = igp.topology().node(position);
        Offers offers = router.offers();
        for (int out : igp.topology().wiring().out(position)) {
            Link link = igp.topology().link(out);
            link.adjSids().forEach(sid -> uses.put(new Sid.Mpls(sid.label()), "link " + link.id()));
            link.endXSids().forEach(sid -> uses.put(new Sid.Srv6(sid.sid().address()), "link " + link.id()));
        }
        offers.interAsLinks()
                .forEach(link -> link.adjSids()
                        .forEach(sid -> uses.put(new Sid.Mpls(sid.label()), "a link to AS " + link.remoteAs())));
        offers.bindings()
                .forEach(binding -> uses.put(new Sid.Mpls(binding.label()), "the binding to " + binding.fec()));
        for (PrefixSid sid : offers.prefixSids()) {
            if (sid.localLabel() != null) {
                uses.put(new Sid.Mpls(sid.localLabel()), "prefix " + sid.prefix());
            }
        }
        for (ReachablePrefix reach : offers.prefixes()) {
            if (reach.prefix().ipv6() && reach.prefix().isHost() && !reach.readvertised()) {
                uses.put(new Sid.Srv6(reach.prefix().address()), "an address");
            }
        }
        Protectors.endSids(router).forEach(sid -> uses.put(new Sid.Srv6(sid), "an End SID"));
        offers.mirrors().forEach(mirror -> mirrors.add(contextOf(mirror)));
    }

    static Sid contextOf(Mirror mirror) {
        return mirror instanceof Mirror.Mpls mpls
                ? new Sid.Mpls(mpls.label())
                : new Sid.Srv6(((Mirror.Srv6) mirror).sid());
    }

    /** Why the router cannot be given a new use for a label or SID. */
    public Optional<String> obstacle(Sid sid) {
        if (sid instanceof Sid.Mpls mpls
                && router.capabilities().srgbs().stream().anyMatch(srgb -> srgb.index(mpls.label()) >= 0)) {
            return Optional.of(sid + " is in " + router.name() + "'s SRGB");
        }
        return mirrors.contains(sid)
                ? Optional.of(router.name() + " uses " + sid + " for a mirror")
                : obstacleBesidesMirrors(sid).or(() -> asContainer(sid));
    }

    /** A SID that spells one of the router's CSIDs and then another router's would capture the lists that pass both. */
    private Optional<String> asContainer(Sid sid) {
        if (!(sid instanceof Sid.Srv6 srv6)) {
            return Optional.empty();
        }
        return csidsAt(router, srv6.address())
                .filter(Csid::shifts)
                .map(csid -> csid.shift(srv6.address()))
                .flatMap(next -> igp.advertisements().covering(Prefix.host(next)).stream()
                        .flatMap(route -> igp.advertisements().owners(route).stream())
                        .map(owner -> igp.topology().node(owner))
                        .filter(owner -> csidsAt(owner, next).findAny().isPresent()))
                .findFirst()
                .map(owner ->
                        sid + " is also the container that leads through " + router.name() + " to " + owner.name());
    }

    private static Stream<Csid> csidsAt(Node node, IpAddress address) {
        return node.offers().locators().stream()
                .flatMap(locator -> locator.endSids().stream())
                .flatMap(end -> Csid.of(end).stream())
                .filter(csid -> csid.prefix().contains(address));
    }

    /** Why the router would not read a label or SID as the mirror that it advertises. */
    Optional<String> obstacleBesidesMirrors(Sid sid) {
        if (sid instanceof Sid.Mpls mpls) {
            if (mpls.label().isReserved()) {
                return Optional.of(sid + " is reserved");
            }
            Fec fec = igp.labels().fecAt(position, mpls.label());
            if (fec != null) {
                return Optional.of(router.name() + " uses " + sid + " for prefix " + fec.prefix());
            }
        } else if (sid instanceof Sid.Srv6 srv6 && !isRoutedHere(srv6.address())) {
            return Optional.of(sid + " is in no locator of algorithm 0 that " + router.name() + " alone has");
        }
        return Optional.ofNullable(uses.get(sid)).map(use -> router.name() + " uses " + sid + " for " + use);
    }

    public boolean isInLocalBlock(Sid sid) {
        return sid instanceof Sid.Mpls mpls
                ? router.capabilities().srlb().index(mpls.label()) >= 0
                : isRoutedHere(((Sid.Srv6) sid).address());
    }

    /** Routers allocate from the bottom of their SRLB or locator, so this counts down from the top. */
    public Iterator<Sid> free(boolean srv6, Set<Sid> taken, Predicate<Sid> wanted) {
        // A stream's own iterator would work out all of a locator's SIDs before it gives the first.
        Iterator<Sid> candidates = srv6
                ? Iterators.concat(Iterators.transform(
                        locators().iterator(),
                        locator -> functions(locator, taken).iterator()))
                : labels().iterator();
        return Iterators.filter(
                candidates,
                sid -> !taken.contains(sid) && wanted.test(sid) && obstacle(sid).isEmpty());
    }

    /** Whether it has an SRLB, or a locator of its own. */
    public boolean hasLocalBlock(boolean srv6) {
        return srv6
                ? locators().findAny().isPresent()
                : !router.capabilities().srlb().isEmpty();
    }

    private Stream<Sid> labels() {
        LabelBlock srlb = router.capabilities().srlb();
        return LongStream.iterate(srlb.size() - 1, index -> index >= 0, index -> index - 1)
                .mapToObj(index -> new Sid.Mpls(Objects.requireNonNull(srlb.label(index))));
    }

    /** A SID's argument bits belong to it, so a function is taken by any SID that begins with it. */
    private Stream<Sid> functions(Locator locator, Set<Sid> taken) {
        int length = locator.prefix().length();
        int end = Math.min(
                128,
                locator.endSids().stream()
                        .map(Srv6Sid::structure)
                        .filter(Objects::nonNull)
                        .map(structure -> structure.block() + structure.node() + structure.function())
                        .filter(bits -> bits > length)
                        .findFirst()
                        .orElse(length + USUAL_FUNCTION_BITS));
        Set<IpAddress> inUse = Stream.of(uses.keySet(), mirrors, taken)
                .flatMap(Set::stream)
                .filter(Sid.Srv6.class::isInstance)
                .map(sid -> ((Sid.Srv6) sid).address().masked(end))
                .collect(Collectors.toSet());
        BigInteger base = new BigInteger(1, locator.prefix().address().octets());
        return Stream.iterate(
                        BigInteger.ONE.shiftLeft(end - length).subtract(BigInteger.ONE),
                        function -> function.signum() > 0,
                        function -> function.subtract(BigInteger.ONE))
                .map(function -> base.or(function.shiftLeft(128 - end)))
                .map(bits -> new IpAddress(true, bits.shiftRight(64).longValue(), bits.longValue()))
                .filter(address -> !inUse.contains(address))
                .limit(1 << USUAL_FUNCTION_BITS)
                .map(Sid.Srv6::new);
    }

    private Stream<Locator> locators() {
        return router.offers().locators().stream()
                .filter(locator -> locator.algorithm() == 0
                        && igp.advertisements().owners(locator.prefix()).equals(List.of(position)));
    }

    private boolean isRoutedHere(IpAddress address) {
        List<Prefix> covering = igp.advertisements().covering(Prefix.host(address));
        return locators().anyMatch(locator -> locator.prefix().contains(address))
                && igp.advertisements().owners(covering.get(0)).equals(List.of(position));
    }

    /** The source of the packets that a router encapsulates: a loopback address, or else an address of its locator. */
    static String source(Igp igp, int position) {
        Node router = igp.topology().node(position);
        Stream<IpAddress> loopbacks = Stream.concat(
                        router.offers().prefixes().stream().map(ReachablePrefix::prefix),
                        router.offers().prefixSids().stream().map(PrefixSid::prefix))
                .filter(prefix -> prefix.ipv6()
                        && prefix.isHost()
                        && igp.advertisements().owners(prefix).equals(List.of(position)))
                .map(Prefix::address);
        Stream<IpAddress> locators = new LocalSids(igp, position)
                .locators()
                .map(locator -> locator.prefix().address());
        return Stream.concat(loopbacks, locators)
                .findFirst()
                .map(IpAddress::toString)
                .orElse("");
    }
}
