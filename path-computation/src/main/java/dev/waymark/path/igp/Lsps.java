package dev.waymark.path.igp;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Binding;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.Label;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bindings and BGP peering SIDs of a snapshot. */
public final class Lsps {
    private record Key(int owner, Label label) {}

    private final Igp igp;
    private final Topology topology;
    private final List<Lsp> all = new ArrayList<>();
    private final Map<Key, Lsp> byLabel = new HashMap<>();
    private final ListMultimap<Integer, Lsp> byTail = ArrayListMultimap.create();
    private final ListMultimap<Prefix, Lsp> leavingFor = ArrayListMultimap.create();
    private final Map<Prefix, Integer> tailsByFec = new HashMap<>();
    private final Set<Prefix> outside = new HashSet<>();

    Lsps(Igp igp) {
        this.igp = igp;
        topology = igp.topology();
        Supplier<Whereabouts> whereabouts = Suppliers.memoize(() -> new Whereabouts(topology, igp.advertisements()));
        for (int owner = 0; owner < topology.nodes().size(); owner++) {
            Node router = topology.node(owner);
            // An adjacency wins a label from a binding (RFC 8660 section 2.5.1).
            if (!router.offers().interAsLinks().isEmpty()) {
                addPeerings(owner, whereabouts.get());
            }
            if (!router.offers().bindings().isEmpty()) {
                addBindings(owner, whereabouts.get());
            }
        }
    }

    public List<Lsp> all() {
        return Collections.unmodifiableList(all);
    }

    /** What a router has for a label, unless a Prefix-SID or an Adj-SID of a link takes it. */
    public @Nullable Lsp at(int owner, Label label) {
        return all.isEmpty() ? null : byLabel.get(new Key(owner, label));
    }

    public List<Lsp> endingAt(int tail) {
        return byTail.containsKey(tail) ? byTail.get(tail) : List.of();
    }

    /** Those that leave the topology for a FEC. */
    public List<Lsp> leavingFor(Prefix fec) {
        return leavingFor.containsKey(fec) ? leavingFor.get(fec) : List.of();
    }

    /** The longest FEC or peer's address that covers an address. */
    public Optional<Prefix> fecCovering(Prefix address) {
        for (int length = address.length(); length >= 0 && !tailsByFec.isEmpty(); length--) {
            Prefix fec = new Prefix(address.address(), length);
            if (tailsByFec.containsKey(fec)) {
                return Optional.of(fec);
            }
        }
        return Optional.empty();
    }

    /** The router that has such a FEC, or {@link Lsp#OUTSIDE}. */
    public int tailOf(Prefix fec) {
        return tailsByFec.getOrDefault(fec, Lsp.OUTSIDE);
    }

    /** Whether an ERO, a FEC or an inter-AS link names this address of a router that the topology lacks. */
    public boolean isKnownOutside(Prefix address) {
        return outside.contains(address);
    }

    private void addPeerings(int owner, Whereabouts whereabouts) {
        ListMultimap<Label, InterAsLink> byPeeringSid = LinkedListMultimap.create();
        for (InterAsLink exit : topology.node(owner).offers().interAsLinks()) {
            Whereabouts.addressesOfPeer(exit).forEach(address -> addFec(address, whereabouts.peer(exit)));
            exit.adjSids().stream().map(AdjSid::label).distinct().forEach(label -> byPeeringSid.put(label, exit));
        }
        for (Label label : byPeeringSid.keySet()) {
            List<InterAsLink> exits = List.copyOf(byPeeringSid.get(label));
            int first = whereabouts.peer(exits.get(0));
            List<Prefix> common = new ArrayList<>(Whereabouts.addressesOfPeer(exits.get(0)));
            List<Lsp.Course> courses = new ArrayList<>();
            for (InterAsLink exit : exits) {
                int peer = whereabouts.peer(exit);
                List<Prefix> addresses = Whereabouts.addressesOfPeer(exit);
                common.retainAll(addresses);
                courses.add(new Lsp.Course(
                        List.of(new Lsp.Unseen(owner, peer, addresses)),
                        exit.metric(),
                        peer == first ? null : "it leads to several routers"));
            }
            add(new Lsp(all.size(), owner, label, first, List.copyOf(common), courses, List.of(), exits));
        }
    }

    /** Of two FECs with one label, the first keeps it. */
    private void addBindings(int owner, Whereabouts whereabouts) {
        ListMultimap<Label, Binding> bindings = LinkedListMultimap.create();
        topology.node(owner).offers().bindings().forEach(binding -> bindings.put(binding.label(), binding));
        for (Label label : bindings.keySet()) {
            if (at(owner, label) == null) {
                Prefix fec = bindings.get(label).get(0).fec();
                addBinding(
                        owner,
                        bindings.get(label).stream()
                                .filter(binding -> binding.fec().equals(fec))
                                .toList(),
                        whereabouts);
            }
        }
    }

    private void addBinding(int owner, List<Binding> advertised, Whereabouts whereabouts) {
        Binding first = advertised.get(0);
        List<Integer> tails = new ArrayList<>(whereabouts.routersWith(first.fec()));
        tails.removeIf(router -> router == owner);
        boolean anycast = tails.size() > 1;
        if (anycast && !first.ero().isEmpty()) {
            tails.retainAll(whereabouts.routersWith(
                    Prefix.host(first.ero().get(first.ero().size() - 1).address())));
        }
        int tail = tails.size() == 1 ? tails.get(0) : Lsp.OUTSIDE;
        List<Lsp.Course> courses = new ArrayList<>();
        List<Lsp.Course> backups = new ArrayList<>();
        for (Binding binding : advertised) {
            courses.add(
                    anycast && tail == Lsp.OUTSIDE
                            ? new Lsp.Course(
                                    List.of(), null, "several routers have its FEC, and its ERO ends at none of them")
                            : new EroReader(igp, whereabouts, owner)
                                    .read(binding.ero(), binding.fec(), tail, binding.metric()));
            if (!binding.backupEro().isEmpty()) {
                backups.add(
                        new EroReader(igp, whereabouts, owner).read(binding.backupEro(), binding.fec(), tail, null));
            }
            Stream.concat(binding.ero().stream(), binding.backupEro().stream())
                    .map(hop -> Prefix.host(hop.address()))
                    .filter(address -> whereabouts.routersWith(address).isEmpty())
                    .forEach(outside::add);
        }
        if (!anycast) {
            addFec(first.fec(), tail);
        }
        add(new Lsp(all.size(), owner, first.label(), tail, List.of(first.fec()), courses, backups, List.of()));
    }

    private void addFec(Prefix fec, int tail) {
        tailsByFec.merge(fec, tail, Math::max);
        if (tail == Lsp.OUTSIDE) {
            outside.add(fec);
        }
    }

    private void add(Lsp lsp) {
        all.add(lsp);
        byLabel.put(new Key(lsp.owner(), lsp.label()), lsp);
        if (lsp.tail() == Lsp.OUTSIDE) {
            lsp.fecs().forEach(fec -> leavingFor.put(fec, lsp));
        } else {
            byTail.put(lsp.tail(), lsp);
        }
    }
}
