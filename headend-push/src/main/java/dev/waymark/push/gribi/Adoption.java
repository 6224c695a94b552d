package dev.waymark.push.gribi;

import dev.waymark.push.gribi.Forwarding.Group;
import dev.waymark.push.gribi.Forwarding.Hop;
import dev.waymark.push.gribi.proto.Afts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts the next hops and groups that Get has shown into the pool, so that those that are right are used as they are. */
final class Adoption {
    /** Waymark's own backups have no backup. A longer chain is not followed, and its deletion is tried until its turn has come. */
    private static final int LONGEST_CHAIN = 8;

    private final Inventory inventory;
    private final IdRange range;
    private final Pool pool;
    private final Map<Long, Shared> hops = new HashMap<>();
    private final Map<Long, Shared> groups = new HashMap<>();
    private final Set<Long> chain = new HashSet<>();

    Adoption(Inventory inventory, IdRange range, Pool pool) {
        this.inventory = inventory;
        this.range = range;
        this.pool = pool;
        inventory.hops.keySet().forEach(this::hop);
        inventory.groups.keySet().forEach(this::group);
        inventory.borrowedHops.forEach(id -> pool.hold(hop(id)));
        inventory.borrowedGroups.forEach(id -> pool.hold(group(id)));
    }

    /** Also one that is only referred to gets a place, so that its ID is not given to something else. */
    Shared group(long id) {
        Shared group = groups.get(id);
        if (group == null) {
            Inventory.FoundGroup found = inventory.groups.getOrDefault(
                    id, new Inventory.FoundGroup(Afts.NextHopGroup.getDefaultInstance(), false));
            chain.add(id);
            List<Shared> uses = uses(found.message());
            chain.remove(id);
            group = new Shared(true, id, content(found.message(), uses), uses);
            groups.put(id, group);
            pool.found(group, found.inFib());
        }
        return group;
    }

    private Shared hop(long id) {
        return hops.computeIfAbsent(id, absent -> {
            Inventory.FoundHop found = inventory.hops.getOrDefault(id, new Inventory.FoundHop(null, false));
            Shared hop = new Shared(false, id, found.content(), List.of());
            pool.found(hop, found.inFib());
            return hop;
        });
    }

    private List<Shared> uses(Afts.NextHopGroup group) {
        List<Shared> uses = new ArrayList<>();
        group.getNextHopList().stream()
                .filter(member -> range.contains(member.getIndex()))
                .forEach(member -> uses.add(hop(member.getIndex())));
        long backup = group.getBackupNextHopGroup().getValue();
        if (range.contains(backup) && !chain.contains(backup) && chain.size() < LONGEST_CHAIN) {
            uses.add(group(backup));
        }
        return uses;
    }

    private static @Nullable Group content(Afts.NextHopGroup message, List<Shared> uses) {
        int members = message.getNextHopCount();
        if (!Aft.isPlain(message) || uses.size() != members + (message.hasBackupNextHopGroup() ? 1 : 0)) {
            return null;
        }
        Map<Hop, Long> weights = new LinkedHashMap<>();
        for (int i = 0; i < members; i++) {
            if (uses.get(i).content instanceof Hop hop) {
                weights.put(hop, message.getNextHop(i).getNextHop().getWeight().getValue());
            }
        }
        if (members == 0 || weights.size() != members) {
            return null;
        }
        if (!message.hasBackupNextHopGroup()) {
            return new Group(weights, null);
        }
        return uses.get(members).content instanceof Group backup && backup.backup() == null
                ? new Group(weights, backup)
                : null;
    }
}
