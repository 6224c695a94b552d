package dev.waymark.controller.policy;

import com.google.common.collect.Lists;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.Suggestions;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.ListDrainsResponse;
import dev.waymark.db.declared.Declarations;
import dev.waymark.push.Headends;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Stores drains, and has policies moved off them and back. */
@Component
public class Drains {
    /** A drain after a put, and whether the put created it. */
    public record Put(Drain drain, boolean created) {}

    private final Declarations store;
    private final Ledger ledger;
    private final Turns turns;
    private final Planner planner;
    private final Headends headends;

    Drains(Declarations store, Ledger ledger, Turns turns, Planner planner, Headends headends) {
        this.store = store;
        this.ledger = ledger;
        this.turns = turns;
        this.planner = planner;
        this.headends = headends;
    }

    /** Returns once the drain is committed, and the policies on it are computed anew. */
    public Put put(Drain request, boolean allowUnknown) {
        Drain declared = DrainRules.checked(request);
        return turns.write(() -> {
            Scene scene = planner.plan.scene();
            Optional<Drain> before = find(scene.closures().drains(), declared.getName());
            if (before.map(DrainRules::declared).filter(declared::equals).isEmpty()) {
                DrainRules.requireRoom(Stream.concat(
                        Stream.of(declared),
                        scene.closures().drains().stream()
                                .filter(other -> !other.getName().equals(declared.getName()))));
                if (!allowUnknown && !scene.engine().topology().nodes().isEmpty()) {
                    scene.engine().parts().find(DrainRules.elements(declared));
                }
                Drain stored = DrainRules.stored(
                        declared,
                        before.map(old -> old.getStatus().getSince())
                                .orElseGet(() -> Timestamps.fromMillis(System.currentTimeMillis())));
                commit(Declarations.Change.ofDrains(List.of(stored), List.of()));
            }
            return new Put(get(declared.getName()), before.isEmpty());
        });
    }

    /** Returns once every policy is computed without the drain. */
    public void delete(String name) {
        turns.write(() -> {
            Drain gone = named(planner.plan.scene().closures().drains(), name);
            commit(Declarations.Change.ofDrains(List.of(), List.of(name)));
            return gone;
        });
    }

    public Drain get(String name) {
        Scene scene = planner.plan.scene();
        Drain drain = named(scene.closures().drains(), name);
        return new Occupancy(scene, planner.plan.policies(), headends).describe(drain);
    }

    public ListDrainsResponse list() {
        Scene scene = planner.plan.scene();
        Occupancy occupancy = new Occupancy(scene, planner.plan.policies(), headends);
        return ListDrainsResponse.newBuilder()
                .addAllDrains(scene.closures().drains().stream()
                        .sorted(Comparator.comparing(Drain::getName))
                        .map(occupancy::describe)
                        .toList())
                .build();
    }

    /** The one of that name. */
    public static Drain named(List<Drain> drains, String name) {
        return find(drains, name)
                .orElseThrow(() -> WaymarkException.notFound("no drain is named " + Text.quoted(name)
                        + Suggestions.nearest(name, Lists.transform(drains, Drain::getName))));
    }

    private static Optional<Drain> find(List<Drain> drains, String name) {
        return drains.stream().filter(drain -> drain.getName().equals(name)).findFirst();
    }

    /** The plan takes it in as it does another replica's. */
    private void commit(Declarations.Change change) {
        if (!store.commit(ledger.revision(), change)) {
            throw new Ledger.Outdated();
        }
        turns.catchUp();
    }
}
