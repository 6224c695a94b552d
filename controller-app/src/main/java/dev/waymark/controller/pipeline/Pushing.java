package dev.waymark.controller.pipeline;

import com.google.common.collect.Lists;
import dev.waymark.api.Suggestions;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.ListHeadendsResponse;
import dev.waymark.api.v1.ListPendingChangesRequest;
import dev.waymark.api.v1.ListPendingChangesResponse;
import dev.waymark.api.v1.PendingChange;
import dev.waymark.controller.network.Network;
import dev.waymark.controller.policy.Policies;
import dev.waymark.push.Headends;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** What the routers have yet to get, and whether they are getting it. */
@Component
public class Pushing {
    private final Headends headends;
    private final Policies policies;
    private final Network network;

    Pushing(Headends headends, Policies policies, Network network) {
        this.headends = headends;
        this.policies = policies;
        this.network = network;
    }

    public ListHeadendsResponse headends() {
        return ListHeadendsResponse.newBuilder()
                .addAllHeadends(headends.overview().statuses())
                .setPause(policies.pause())
                .build();
    }

    public ListPendingChangesResponse pending(ListPendingChangesRequest request) {
        Paging paging = Paging.of(request.getPageSize(), request.getPageToken());
        Stream<PendingChange> changes =
                headends.overview().pending().filter(change -> key(change).compareTo(paging.after()) > 0);
        if (!request.getHeadend().isEmpty()) {
            String headend = known(request.getHeadend());
            changes = changes.filter(change -> change.getHeadend().equals(headend));
        }
        ListPendingChangesResponse.Builder page =
                ListPendingChangesResponse.newBuilder().setPause(policies.pause());
        String next = paging.fill(changes.iterator(), Pushing::key, page::addChanges);
        return page.setNextPageToken(next).build();
    }

    /** A mistyped router must not read as one on which nothing would change. */
    private String known(String router) {
        return network.snapshot().engine().nodeName(router).orElseGet(() -> {
            List<String> names = Lists.transform(headends.overview().statuses(), HeadendStatus::getNode);
            if (!names.contains(router)) {
                throw WaymarkException.notFound(
                        "unknown headend " + Text.quoted(router) + Suggestions.nearest(router, names));
            }
            return router;
        });
    }

    private static String key(PendingChange change) {
        return change.getHeadend() + '\0' + change.getName();
    }
}
