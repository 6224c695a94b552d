package dev.waymark.controller.policy;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.push.Headends;

/** Counts of policies and routers, from one pass over each. */
record Census(Multiset<PolicyStatus.State> states, int unprotected, Multiset<Line> headends) {
    record Line(HeadendStatus.Protocol protocol, boolean connected) {}

    static Census take(Plan plan, Headends headends) {
        Statuses statuses = new Statuses(headends);
        Multiset<PolicyStatus.State> states = HashMultiset.create();
        int unprotected = 0;
        for (Computed policy : plan.byName().values()) {
            states.add(statuses.state(policy));
            if (policy.isRouted()
                    && policy.intent().protectsEgress()
                    && policy.order().repairs().isEmpty()) {
                unprotected++;
            }
        }
        Multiset<Line> lines = HashMultiset.create();
        headends.overview()
                .connections()
                .forEach(router -> lines.add(new Line(router.getProtocol(), router.getConnected())));
        return new Census(states, unprotected, lines);
    }
}
