package dev.waymark.controller.pipeline;

import dev.waymark.api.v1.ListPoliciesRequest;
import dev.waymark.api.v1.Policy;
import dev.waymark.controller.network.Network;
import dev.waymark.controller.policy.Policies;
import java.util.Iterator;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/** Gives policies with their status and entity tag. */
@Component
public class PolicyReader {
    private final Policies policies;
    private final Network network;

    PolicyReader(Policies policies, Network network) {
        this.policies = policies;
        this.network = network;
    }

    public Policy get(String name) {
        return Etags.tagged(policies.get(name));
    }

    /** Hands over the policies of a page one by one, and returns the token of the next. A bad request fails before the first. */
    public String list(ListPoliciesRequest request, Consumer<Policy> page) {
        Paging paging = Paging.of(request.getPageSize(), request.getPageToken());
        Selection selection = new Selection(request.getFilter(), network);
        Iterator<Policy> chosen = selection
                .names(policies.names(), paging.after())
                .flatMap(name -> policies.find(name).stream())
                .filter(selection::admits)
                .map(Etags::tagged)
                .iterator();
        return paging.fill(chosen, Policy::getName, page);
    }
}
