package dev.waymark.igp.ospf;

import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.ospf.LsaType.Scope;
import dev.waymark.topology.Area;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The database of one area, as a neighbour of its routers holds it. Unlike {@link OspfDatabase}, which must guess what a capture has
 * missed, it takes what it is given, and its LSAs age whether or not packets come.
 */
public final class AreaDatabase {
    public static final int MOST_LSAS = Lsdb.MOST_LSAS;

    /** For so many seconds a flush outranks copies of the LSA that are still on their way. */
    private static final int FLUSH_MEMORY = 5;

    private final Family family;
    private final int area;
    private final IgpOptions options;
    private final Lsdb lsdb = Lsdb.whole();
    private final Instance instance;
    private long doubtedBefore = Long.MIN_VALUE;

    public AreaDatabase(int version, int instanceId, int area, IgpOptions options, AdvertSink sink) {
        this.family = Objects.requireNonNull(Family.of(version, instanceId));
        this.area = area;
        this.options = options;
        this.instance = new Instance(family, instanceId, options, sink, lsdb);
    }

    public static boolean routesUnicast(int version, int instanceId) {
        return Family.of(version, instanceId) != null;
    }

    /** The area of the adverts, but for those of OSPFv2's further topologies. */
    public Area area() {
        return family.area(area);
    }

    /** Reads the next LSA of an update. */
    public Lsa read(Slice in) throws MalformedException {
        return new Lsa(family, area, in);
    }

    public boolean isAsWide(LsaId id) {
        return LsaType.scope(family, id.type()) == Scope.AS;
    }

    public boolean isRouterLsa(LsaId id) {
        return LsaType.of(family, id.type(), id.id()) == LsaType.ROUTER;
    }

    /** The instance that is held, at its present age. */
    public @Nullable LsaHeader find(LsaId id, Instant time) {
        long now = time.getEpochSecond();
        Held held = lsdb.find(id.router(), Lsa.Key.of(family, area, id));
        if (held == null || held.heardAt() < doubtedBefore) {
            return null;
        }
        LsaHeader header = held.lsa().header();
        if (!held.live()) {
            return header.isFlushed() && now - held.heardAt() < FLUSH_MEMORY ? header : null;
        }
        return held.lsa().doesNotAge() ? header : header.aged(now - held.born());
    }

    /**
     * Replaces the instance that is held, whichever is newer.
     *
     * @throws dev.waymark.api.WaymarkException if the database is full
     */
    public void install(Lsa lsa, Instant time) {
        lsdb.replace(lsa, time.getEpochSecond(), lsdb.listen(area, time.getEpochSecond()));
    }

    /** Ages the LSAs, and sends the adverts that have changed. */
    public void publish(Instant time) {
        lsdb.listen(area, time.getEpochSecond());
        instance.flush();
    }

    /** From now on {@link #find} denies what has not been installed anew, though it stays in the adverts. */
    public void doubt(Instant time) {
        doubtedBefore = time.getEpochSecond();
    }

    public void dropDoubted() {
        if (doubtedBefore != Long.MIN_VALUE) {
            lsdb.dropHeardBefore(doubtedBefore);
            doubtedBefore = Long.MIN_VALUE;
        }
    }

    public List<Lsa> originatedBy(long router) {
        return lsdb.of(router).stream().filter(Held::live).map(Held::lsa).toList();
    }

    /** Whether a router may be at work beyond this area: it is a border router, or one of those has a route to it. */
    public boolean isKnownBeyond(long router) {
        return statements(lsdb.of(router).stream(), LsaType.ROUTER, Statement.Role.class)
                        .anyMatch(Statement.Role::areaBorder)
                || statements(lsdb.all(), LsaType.ASBR_SUMMARY, Statement.AsbrSummary.class)
                        .anyMatch(summary -> summary.asbr() == router);
    }

    private <T extends Statement> Stream<T> statements(Stream<Held> among, LsaType type, Class<T> kind) {
        return among.filter(held -> held.live() && held.lsa().type() == type).flatMap(held -> {
            Statements statements = new Statements(held.lsa().router(), options);
            statements.read(held.lsa());
            return statements.all(kind).stream();
        });
    }
}
