package dev.waymark.igp.ospf;

import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.ospf.LsaType.Scope;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.wire.MalformedException;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** One OSPF routing domain: stores the LSAs of its packets, and on a flush remakes the adverts that depend on what has changed. */
final class Instance {
    private final Family family;
    private final int id;
    private final IgpOptions options;
    private final AdvertSink sink;
    private final Lsdb lsdb;
    private final Publisher publisher;

    /** Kept decoded, since every area border router needs them. */
    private final SortedMap<Long, Statements> asWide = new TreeMap<>();

    private final Set<Long> borderRouters = new TreeSet<>();
    private final AsWideAreas asWideAreas = new AsWideAreas();
    private boolean asWideAreasChanged;
    private final Set<Long> pending = new LinkedHashSet<>();

    Instance(Family family, int id, IgpOptions options, AdvertSink sink) {
        this(family, id, options, sink, new Lsdb(Lsdb.MOST_LSAS));
    }

    Instance(Family family, int id, IgpOptions options, AdvertSink sink, Lsdb lsdb) {
        this(family, id, options, sink, lsdb, new Publisher(sink));
    }

    private Instance(Family family, int id, IgpOptions options, AdvertSink sink, Lsdb lsdb, Publisher publisher) {
        this.lsdb = lsdb;
        this.family = family;
        this.id = id;
        this.options = options;
        this.sink = sink;
        this.publisher = publisher;
        pending.addAll(publisher.routers());
    }

    int id() {
        return id;
    }

    /** An empty instance, whose first flush withdraws what this one has sent. */
    Instance replacedBy(int otherId) {
        return new Instance(family, otherId, options, sink, new Lsdb(Lsdb.MOST_LSAS), publisher);
    }

    void receive(Packet packet, long now) throws MalformedException {
        AreaClock clock = lsdb.listen(packet.area(), now);
        if (packet.type() != Packet.LINK_STATE_UPDATE) {
            return;
        }
        for (long count = packet.body().u32(); count > 0; count--) {
            Lsa lsa = new Lsa(family, packet.area(), packet.body());
            if (lsa.intact()) {
                lsdb.install(lsa, now, clock);
            } else {
                sink.report(new Finding(
                        Finding.Code.BAD_CHECKSUM,
                        RouterIds.text(lsa.router()),
                        lsa.toString(),
                        "its checksum is wrong",
                        "this copy is ignored"));
            }
        }
    }

    void flush() {
        Lsdb.Changes changes = lsdb.takeChanges();
        pending.addAll(changes.routers());
        if (!changes.asWide().isEmpty()) {
            changes.asWide().forEach(this::decodeAsWide);
            pending.addAll(borderRouters);
        }
        remakePending();
        if (asWideAreasChanged) {
            asWide.forEach((router, statements) -> {
                if (Origin.servesOtherAreas(statements)) {
                    pending.add(router);
                }
            });
            remakePending();
            asWideAreasChanged = false;
        }
        publisher.finish();
    }

    private void remakePending() {
        Set<Long> done = new HashSet<>();
        while (!pending.isEmpty()) {
            long router = pending.iterator().next();
            pending.remove(router);
            if (done.add(router)) {
                remake(router);
            }
        }
    }

    private void decodeAsWide(long router) {
        Statements statements = new Statements(router, options);
        for (Held held : lsdb.of(router)) {
            if (held.live() && held.lsa().key().scope() == Scope.AS) {
                statements.read(held.lsa());
            }
        }
        if (statements.isEmpty()) {
            asWide.remove(router);
        } else {
            asWide.put(router, statements);
        }
    }

    private void remake(long router) {
        Origin origin = new Origin(router, family, options, lsdb, asWide);
        if (origin.isBorderRouter()) {
            borderRouters.add(router);
        } else {
            borderRouters.remove(router);
        }
        asWideAreasChanged |= asWideAreas.put(router, origin.areasThatHearExternals());
        List<Advert> adverts = origin.adverts(asWideAreas.all());
        if (adverts.isEmpty()) {
            origin.asWide().findings().toList().forEach(sink::report);
        }
        // An Adj-SID on a LAN leads to whoever is now its DR.
        publisher.publish(router, adverts, member -> pending.add(member.id()));
    }
}
