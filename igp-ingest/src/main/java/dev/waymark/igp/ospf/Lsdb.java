package dev.waymark.igp.ospf;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.waymark.api.WaymarkException;
import dev.waymark.igp.ospf.LsaType.Scope;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The LSAs of one OSPF instance, undecoded, by the router that originates them. */
final class Lsdb {
    static final int MOST_LSAS = 4_000_000;
    private static final long MOST_OCTETS = 512L << 20;

    private final int mostLsas;
    private final boolean whole;
    private final Map<Long, SortedMap<Lsa.Key, Held>> byRouter = new HashMap<>();
    private final Map<Integer, AreaClock> clocks = new HashMap<>();

    /** In OSPFv2 a network is known by its DR's address alone, which may have had several router IDs. */
    private final SetMultimap<Lsa.Key, Long> networkOriginators = HashMultimap.create();

    private final Set<Long> changed = new LinkedHashSet<>();
    private final Set<Long> changedAsWide = new LinkedHashSet<>();

    private int count;
    private long octets;

    Lsdb(int mostLsas) {
        this(mostLsas, false);
    }

    private Lsdb(int mostLsas, boolean whole) {
        this.mostLsas = mostLsas;
        this.whole = whole;
    }

    /** One that is synchronised with a router's, so that an LSA that it lacks does not exist. */
    static Lsdb whole() {
        return new Lsdb(MOST_LSAS, true);
    }

    boolean isWhole() {
        return whole;
    }

    /**
     * The routers whose LSAs say something else than before.
     *
     * @param asWide those of them whose change may matter to every area border router
     */
    record Changes(List<Long> routers, List<Long> asWide) {}

    /** Notes that a packet was heard in an area, and gives the area's clock. */
    AreaClock listen(int area, long now) {
        AreaClock clock = clocks.computeIfAbsent(area, id -> new AreaClock(id, now));
        clock.advance(now);
        return clock;
    }

    @Nullable
    Held find(long router, Lsa.Key key) {
        return byRouter.getOrDefault(router, Collections.emptySortedMap()).get(key);
    }

    /** Takes an LSA from a capture, unless the copy that is held seems newer. */
    void install(Lsa lsa, long now, AreaClock clock) {
        Held before = find(lsa.router(), lsa.key());
        if (before == null || before.yieldsTo(lsa, now)) {
            replace(lsa, now, clock);
        }
    }

    void replace(Lsa lsa, long now, AreaClock clock) {
        SortedMap<Lsa.Key, Held> own = byRouter.computeIfAbsent(lsa.router(), router -> new TreeMap<>());
        Held before = own.get(lsa.key());

        Held held = Held.of(lsa, now, clock, before);
        own.put(lsa.key(), held);
        count += before == null ? 1 : 0;
        octets += lsa.body().remaining()
                - (before == null ? 0 : before.lsa().body().remaining());
        if (count > mostLsas || octets > MOST_OCTETS) {
            throw WaymarkException.tooLarge(
                    "the OSPF database is past its limit of " + mostLsas + " LSAs or " + (MOST_OCTETS >> 20) + " MiB");
        }
        clock.ringAt(held.deadline());
        if (before == null || before.live() != held.live()) {
            cameOrWent(held);
        } else if (!lsa.saysTheSameAs(before.lsa()) || before.isContested()) {
            touch(lsa);
        } else if (lsa.type() == LsaType.NETWORK
                && networkOriginators.get(lsa.key()).size() > 1) {
            touch(lsa);
        }
    }

    /** Ages out what is due, and gives what has changed since the last call. */
    Changes takeChanges() {
        if (clocks.values().stream().anyMatch(AreaClock::isRinging)) {
            clocks.values().forEach(AreaClock::clearAlarm);
            byRouter.values().forEach(this::age);
            byRouter.values().removeIf(Map::isEmpty);
        }
        Changes changes = new Changes(List.copyOf(changed), List.copyOf(changedAsWide));
        // Clearing a hash set takes as long as its largest size ever, however little it holds.
        changes.routers().forEach(changed::remove);
        changes.asWide().forEach(changedAsWide::remove);
        return changes;
    }

    /** A router's LSAs in the order of their keys, with those that are gone but remembered. */
    Collection<Held> of(long router) {
        return byRouter.getOrDefault(router, Collections.emptySortedMap()).values();
    }

    Stream<Held> all() {
        return byRouter.values().stream().flatMap(own -> own.values().stream());
    }

    void dropHeardBefore(long time) {
        for (Held held :
                all().filter(each -> each.live() && each.heardAt() < time).toList()) {
            Held dropped = held.dropped();
            Objects.requireNonNull(byRouter.get(held.lsa().router()))
                    .put(held.lsa().key(), dropped);
            dropped.clock().ringAt(dropped.deadline());
            cameOrWent(dropped);
        }
    }

    boolean hasRouterLsa(long router, int area) {
        for (Held held : of(router)) {
            if (held.live()
                    && held.lsa().type() == LsaType.ROUTER
                    && held.lsa().key().area() == area) {
                return true;
            }
            if (held.lsa().key().scope() == Scope.AS) {
                break;
            }
        }
        return false;
    }

    /** Who last originated an OSPFv2 network LSA for a DR's address. */
    @Nullable
    Long designatedRouter(int area, long address) {
        Lsa.Key key = new Lsa.Key(Scope.AREA, area, LsaType.V2_NETWORK, address);
        return networkOriginators.get(key).stream()
                .map(router -> Objects.requireNonNull(byRouter.get(router)).get(key))
                .max(Comparator.comparingLong(Held::born)
                        .thenComparingLong(held -> held.lsa().router()))
                .map(held -> held.lsa().router())
                .orElse(null);
    }

    private void age(SortedMap<Lsa.Key, Held> own) {
        for (Held held : List.copyOf(own.values())) {
            Held kept = held;
            if (kept.live() && kept.isDue()) {
                kept = held.agedOut();
                own.put(held.lsa().key(), kept);
                cameOrWent(kept);
            }
            if (kept.isDue()) {
                own.remove(held.lsa().key());
                count--;
                octets -= held.lsa().body().remaining();
            } else {
                kept.clock().ringAt(kept.deadline());
            }
        }
    }

    private void cameOrWent(Held held) {
        Lsa lsa = held.lsa();
        if (lsa.type() == LsaType.NETWORK && !lsa.family().v3()) {
            if (held.live()) {
                networkOriginators.put(lsa.key(), lsa.router());
            } else {
                networkOriginators.remove(lsa.key(), lsa.router());
            }
        }
        if (lsa.type() == LsaType.ROUTER
                && Objects.requireNonNull(byRouter.get(lsa.router())).lastKey().scope() == Scope.AS) {
            changedAsWide.add(lsa.router());
        }
        touch(lsa);
    }

    private void touch(Lsa lsa) {
        changed.add(lsa.router());
        if (lsa.key().scope() == Scope.AS) {
            changedAsWide.add(lsa.router());
        } else if (lsa.type() == LsaType.NETWORK) {
            changed.addAll(networkOriginators.get(lsa.key()));
        }
    }
}
