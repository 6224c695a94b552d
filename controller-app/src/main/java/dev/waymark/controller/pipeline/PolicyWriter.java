package dev.waymark.controller.pipeline;

import com.google.common.collect.Sets;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.ApplyPoliciesRequest;
import dev.waymark.api.v1.ApplyPoliciesResponse;
import dev.waymark.api.v1.DeletePolicyResponse;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyChange;
import dev.waymark.api.v1.PolicyChange.Action;
import dev.waymark.api.v1.PolicyFilter;
import dev.waymark.api.v1.PutPolicyRequest;
import dev.waymark.controller.limits.Limits;
import dev.waymark.controller.network.Network;
import dev.waymark.controller.policy.Policies;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Writes policies, if they are as the writer expects. The check and the write are one turn. */
@Component
public class PolicyWriter {

    /** A policy after a put, and whether it is new. */
    public record Put(Policy policy, boolean created) {}

    /** A policy in the form that is stored, and the entity tag that it came with. */
    private record Wanted(Policy declared, String etag) {
        static Wanted of(Policy given) {
            return new Wanted(Policies.declared(given), given.getEtag());
        }

        /** A write that was carried out may be repeated, although its tag is then out of date. */
        void check(Optional<Policy> stored) {
            if (!stored.equals(Optional.of(declared))) {
                Precondition.matching(etag).check(declared.getName(), stored);
            }
        }
    }

    private final Policies policies;
    private final Network network;
    private final Limits limits;

    PolicyWriter(Policies policies, Network network, Limits limits) {
        this.limits = limits;
        this.policies = policies;
        this.network = network;
    }

    public Put put(PutPolicyRequest request, Precondition precondition) {
        Wanted wanted = Wanted.of(request.getPolicy());
        String name = wanted.declared.getName();
        Policies.Edit edit =
                new Policies.Edit(List.of(wanted.declared), Set.of(), request.getAllowUnknown(), request.getDryRun());
        return policies.inTurn(request.getDryRun(), () -> {
            Optional<Policy> stored = policies.stored(name);
            precondition.check(name, stored);
            wanted.check(stored);
            return new Put(Etags.tagged(policies.change(edit).get(0)), stored.isEmpty());
        });
    }

    public DeletePolicyResponse delete(String name, Precondition precondition, boolean dryRun) {
        return policies.inTurn(dryRun, () -> {
            Optional<Policy> stored = policies.stored(name);
            if (stored.isPresent()) {
                precondition.check(name, stored);
            }
            if (!dryRun) {
                policies.delete(name);
                return DeletePolicyResponse.getDefaultInstance();
            }
            Policy present = policies.get(name);
            policies.change(new Policies.Edit(List.of(), Set.of(name), false, true));
            return DeletePolicyResponse.newBuilder()
                    .setPolicy(Etags.tagged(present))
                    .build();
        });
    }

    public ApplyPoliciesResponse apply(ApplyPoliciesRequest request) {
        limits.requireApplySize(request.getPoliciesCount());
        Map<String, Wanted> wanted = wanted(request);
        if (request.hasPrune() && wanted.isEmpty() && !request.getPrune().getAllowEmpty()) {
            throw WaymarkException.badRequest(
                    "no policy is given, so prune would delete all in its scope; if that is meant, set prune.allowEmpty");
        }
        if (request.getPrune().getScope().getStatesCount() > 0) {
            throw WaymarkException.badRequest("prune.scope cannot have states, which change by themselves");
        }
        if (request.getPrune().hasScope() && request.getPrune().getScope().getSerializedSize() == 0) {
            // A template's unset variable gives this, and must not widen a scope to everything.
            throw WaymarkException.badRequest("prune.scope is empty; to prune among all policies, leave it out");
        }
        Map<String, Policy> before = new HashMap<>();
        Set<String> pruned = new TreeSet<>();
        List<Policy> puts = wanted.values().stream().map(Wanted::declared).toList();
        List<Policy> after = policies.inTurn(request.getDryRun(), () -> {
            before.clear();
            pruned.clear();
            wanted.forEach((name, each) -> each.check(policies.stored(name)));
            if (request.hasPrune()) {
                inScope(request.getPrune().getScope())
                        .filter(name -> !wanted.containsKey(name))
                        .forEach(pruned::add);
            }
            for (String name : Sets.union(wanted.keySet(), pruned)) {
                (request.getDetails() ? policies.find(name) : policies.stored(name))
                        .ifPresent(policy -> before.put(name, policy));
            }
            return policies.change(new Policies.Edit(puts, pruned, request.getAllowUnknown(), request.getDryRun()));
        });
        List<PolicyChange> changes = Stream.concat(
                        after.stream()
                                .map(policy -> change(
                                        policy.getName(), before.get(policy.getName()), policy, request.getDetails())),
                        pruned.stream().map(name -> change(name, before.get(name), null, request.getDetails())))
                .sorted(Comparator.comparing(PolicyChange::getName))
                .toList();
        return ApplyPoliciesResponse.newBuilder().addAllChanges(changes).build();
    }

    private static Map<String, Wanted> wanted(ApplyPoliciesRequest request) {

        Map<String, Wanted> wanted = new LinkedHashMap<>();
        for (Policy policy : request.getPoliciesList()) {
            try {
                if (!policy.getStatus().getDelegated() && wanted.put(policy.getName(), Wanted.of(policy)) != null) {
                    throw WaymarkException.badRequest("it is given twice");
                }
            } catch (WaymarkException e) {
                throw e.at("policy " + Text.quoted(policy.getName()));
            }
        }
        return wanted;
    }

    private Stream<String> inScope(PolicyFilter scope) {
        Selection selection = new Selection(scope, network);
        return selection
                .names(policies.names(), "")
                .filter(name -> policies.stored(name).filter(selection::admits).isPresent());
    }

    private static PolicyChange change(String name, @Nullable Policy before, @Nullable Policy after, boolean details) {
        PolicyChange.Builder change = PolicyChange.newBuilder().setName(name).setAction(Action.DELETE);
        if (before != null) {
            change.setBefore(Etags.tagged(before));
        }
        if (after != null) {
            change.setAfter(Etags.tagged(after))
                    .setEtag(change.getAfter().getEtag())
                    .setState(after.getStatus().getState());
            Action onPresent = change.getBefore().getEtag().equals(change.getEtag()) ? Action.UNCHANGED : Action.UPDATE;
            change.setAction(before == null ? Action.CREATE : onPresent);
        }
        return (details ? change : change.clearBefore().clearAfter()).build();
    }
}
