package dev.waymark.controller.policy;

import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import com.google.common.collect.SetMultimap;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Policy;
import dev.waymark.controller.path.PathTimer;
import dev.waymark.controller.replica.Bulletin;
import dev.waymark.db.status.Note;
import dev.waymark.push.Requests;
import java.util.List;
import org.springframework.stereotype.Component;

/** Lets the other replicas list, and count with, the policies and limits that routers gave the leader. */
@Component
class SharedDelegations implements Requests {
    private static final String DELEGATION = "delegation";
    private static final String LIMIT = "limit";

    private final Delegations own;
    private final Bulletin bulletin;
    private final SetMultimap<String, String> posted = Multimaps.synchronizedSetMultimap(
            MultimapBuilder.hashKeys().hashSetValues().build());

    SharedDelegations(Planner planner, PathTimer timer, Bulletin bulletin) {
        this.bulletin = bulletin;
        own = new Delegations(planner, timer);
        bulletin.subscribe(DELEGATION, (note, present) -> {
            Policy.Builder told = note.readInto(Policy.newBuilder());
            if (present) {
                planner.queue(own.declare(
                        told.getHeadend(),
                        new Delegation(told.getName(), told.getColor(), told.getPath(), List.of(), List.of())));
            } else {
                own.revoke(told.getHeadend(), told.getName());
            }
        });
        // A limit outlasts the session, and so the term.
        bulletin.subscribe(LIMIT, (note, present) -> {
            PathRequest.Builder told = note.readInto(PathRequest.newBuilder());
            own.limit(told.getFrom(), told.getDataplane(), told.getMaxSegments());
        });
    }

    @Override
    public Path compute(PathRequest request) {
        return own.compute(request);
    }

    @Override
    public void delegate(String node, Delegation delegation) {
        own.delegate(node, delegation);
        posted.put(node, delegation.name());
        bulletin.post(Note.of(
                DELEGATION,
                key(node, delegation.name()),
                Policy.newBuilder()
                        .setHeadend(node)
                        .setName(delegation.name())
                        .setColor(delegation.color())
                        .setPath(delegation.request())
                        .build()));
    }

    @Override
    public void revoke(String node, String name) {
        own.revoke(node, name);
        posted.remove(node, name);
        bulletin.remove(Note.id(DELEGATION, key(node, name)));
    }

    @Override
    public void revokeAll(String node) {
        own.revokeAll(node);
        posted.removeAll(node).forEach(name -> bulletin.remove(Note.id(DELEGATION, key(node, name))));
    }

    @Override
    public void limit(String node, Dataplane dataplane, int msd) {
        own.limit(node, dataplane, msd);
        bulletin.post(Note.of(
                LIMIT,
                key(node, dataplane.name()),
                PathRequest.newBuilder()
                        .setFrom(node)
                        .setDataplane(dataplane)
                        .setMaxSegments(msd)
                        .build()));
    }

    private static String key(String node, String name) {
        return node.length() + ":" + node + name;
    }
}
