package dev.waymark.controller.cli.client;

import com.google.common.collect.Lists;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.ApplyPoliciesRequest;
import dev.waymark.api.v1.ApplyPoliciesResponse;
import dev.waymark.api.v1.DeletePolicyResponse;
import dev.waymark.api.v1.ListPoliciesResponse;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyEvent;
import dev.waymark.api.v1.PolicyFilter;
import dev.waymark.controller.cli.terminal.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A running controller's policies. */
public record PolicyClient(Http http) {
    private static final String POLICIES = "policies";
    private static final String PAGE_SIZE = "1000";

    /** The conditions of a write. */
    public record Write(boolean dryRun, @Nullable String ifMatch, boolean createOnly) {
        public static final Write PLAIN = new Write(false, null, false);

        private Target to(String name) {
            Target target = Target.of(POLICIES, name).with("dryRun", dryRun);
            Target matching = ifMatch == null ? target : target.withHeader("If-Match", '"' + ifMatch + '"');
            return createOnly ? matching.withHeader("If-None-Match", "*") : matching;
        }
    }

    public Policy put(Policy policy, Write write, boolean allowUnknown) {
        return http.send(
                        "PUT",
                        write.to(policy.getName()).with("allowUnknown", allowUnknown),
                        policy,
                        Policy.newBuilder())
                .build();
    }

    public DeletePolicyResponse delete(String name, Write write) {
        return http.delete(write.to(name), DeletePolicyResponse.newBuilder()).build();
    }

    public ApplyPoliciesResponse apply(ApplyPoliciesRequest request) {
        return http.send("POST", Target.of("policies:apply"), request, ApplyPoliciesResponse.newBuilder())
                .build();
    }

    /** Delegated policies may have names that no URL can carry, such as one with a slash. */
    public Policy get(String name) {
        return (name.contains(":") ? find(name) : Optional.<Policy>empty())
                .orElseGet(() ->
                        http.get(Target.of(POLICIES, name), Policy.newBuilder()).build());
    }

    public Optional<Policy> find(String name) {
        Target first = Target.of(POLICIES).with("namePrefix", name).with("pageSize", "1");
        return http.get(first, ListPoliciesResponse.newBuilder()).getPoliciesList().stream()
                .filter(policy -> policy.getName().equals(name))
                .findFirst();
    }

    /** Every page. */
    public List<Policy> list(PolicyFilter filter) {
        Target pages = filtered(Target.of(POLICIES), filter).with("pageSize", PAGE_SIZE);
        List<Policy> all = new ArrayList<>();
        String token = "";
        do {
            ListPoliciesResponse.Builder page =
                    http.get(pages.with("pageToken", token), ListPoliciesResponse.newBuilder());
            all.addAll(page.getPoliciesList());
            token = page.getNextPageToken();
        } while (!token.isEmpty());
        return all;
    }

    /** Returns only when the reader says no. */
    public void watch(PolicyFilter filter, boolean initial, Predicate<PolicyEvent> reader) {
        http.follow(
                filtered(Target.of("policies:watch"), filter).with("initial", initial),
                null,
                PolicyEvent::newBuilder,
                event -> {
                    if (event.hasError()) {
                        throw new WaymarkException(
                                event.getError().getCode(), event.getError().getMessage());
                    }
                    return reader.test(event.build());
                });
    }

    private static Target filtered(Target target, PolicyFilter filter) {
        return target.with("headend", filter.getHeadend())
                .with("endpoint", filter.getEndpoint())
                .with("color", Cells.optional(filter.hasColor(), filter.getColor()))
                .withAll("state", Lists.transform(filter.getStatesList(), Enum::name))
                .with("namePrefix", filter.getNamePrefix());
    }
}
