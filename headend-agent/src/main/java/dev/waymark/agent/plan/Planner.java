package dev.waymark.agent.plan;

import dev.waymark.agent.RefusedException;
import dev.waymark.agent.SegmentLists;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.RouterEntry;
import java.util.Set;

/** Makes the plan of any entry. */
public final class Planner {
    private final NextHops nextHops = new NextHops();
    private final Tables tables = new Tables();

    /** Refuses an entry that is malformed, or that needs a setting which the router lacks. */
    public Plan plan(RouterEntry entry, RouterState state, OwnLinks links) throws RefusedException {
        Draft draft = new Draft(state);
        Roles roles = switch (dataplane(entry)) {
            case MPLS -> new MplsRoles(draft, nextHops, links);
            case SRV6 -> new Srv6Roles(draft, nextHops, new Exits(draft, nextHops, tables, links));
            case UNRECOGNIZED -> throw new RefusedException("this agent does not know the data plane");
        };
        switch (entry.getRoleCase()) {
            case POLICY -> roles.headend(weighted(entry.getPolicy()));
            case BACKUP -> roles.pointOfLocalRepair(entry.getBackup());
            case CONTEXT_TABLE -> roles.protector(entry.getContextTable());
            case ROLE_NOT_SET -> throw new RefusedException("this agent does not know the kind of entry");
        }
        return draft.finish();
    }

    /** Frees the numbers of all other tables. */
    public void retainTables(Set<Integer> inUse) {
        tables.retain(inUse);
    }

    private static HeadendPolicy weighted(HeadendPolicy policy) throws RefusedException {
        if (SegmentLists.all(policy).stream().anyMatch(list -> list.getWeight() == 0)) {
            throw new RefusedException("a segment list has the weight 0");
        }
        return policy;
    }

    private static Dataplane dataplane(RouterEntry entry) {
        if (entry.hasBackup()) {
            return entry.getBackup().getDataplane();
        }
        return entry.hasContextTable()
                ? entry.getContextTable().getDataplane()
                : entry.getPolicy().getDataplane();
    }
}
