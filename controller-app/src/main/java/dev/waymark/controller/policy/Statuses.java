package dev.waymark.controller.policy;

import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.CandidateStatus;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.PolicyStatus.State;
import dev.waymark.push.Headends;
import java.util.Optional;
import java.util.TreeSet;

/** Says of a policy what is wanted, what its headend confirmed, since when, and why not. */
record Statuses(Headends headends) {
    Policy describe(Computed policy, GroupPlan groups) {
        String headend = policy.seat().headend();
        HeadendReport report = report(policy);
        Computed.Order order = policy.order();
        State state = state(policy, report);
        PolicyStatus.Builder status = PolicyStatus.newBuilder()
                .setState(state)
                .setHeadend(headend)
                .setHeadendConnected(headends.isConnected(headend))
                .setDelegated(policy.intent().isDelegated())
                .setSince(
                        state == State.INSTALLED
                                ? report.getInstalledTime()
                                : Timestamps.fromMillis(policy.since().toEpochMilli()));
        Route route = policy.currentRoute();
        if (route == null) {
            status.setPendingReason("it is being computed");
        } else if (order.error() != null) {
            status.setError(order.error())
                    .setRefusal(report.hasRefused() ? "" : report.getRefusal())
                    .setKept(order.entry() != null && report.hasInstalled());
            policy.intent().allocated().ifPresent(sid -> sid.writeTo(status::setBindingLabel, status::setBindingSid));
        } else {
            route.first()
                    .ifPresent(first -> status.setPath(first.path().toBuilder().addAllWarnings(order.warnings())));
            Reservations.binding(order.policy())
                    .ifPresent(sid -> sid.writeTo(status::setBindingLabel, status::setBindingSid));
            status.setBindingProblem(order.bindingProblem())
                    .addAllProtection(new Installations(headends).of(policy, groups))
                    .addAllStaysOnDrains(route.staysOn());
            explain(status, report);
        }
        if (route != null) {
            status.addAllWaitsForLinks(new TreeSet<>(route.waitsFor()));
            if (!policy.intent().policy().hasPath()) {
                route.outcomes().forEach(outcome -> status.addCandidatePaths(candidate(outcome, route)));
            }
        }
        if (report.hasInstalled()) {
            status.setConfirmed(confirmed(report));
        }
        return policy.intent().policy().toBuilder().setStatus(status).build();
    }

    State state(Computed policy) {
        return state(policy, report(policy));
    }

    private static State state(Computed policy, HeadendReport report) {
        Computed.Order order = policy.order();
        if (policy.current() && order.error() != null) {
            return Route.isConclusive(order.error().getCode()) ? State.NO_PATH : State.FAILED;
        }
        return policy.current() && order.entry() != null ? Installations.state(report, order.entry()) : State.PENDING;
    }

    private HeadendReport report(Computed policy) {
        return headends.report(policy.seat().headend(), policy.intent().entry());
    }

    private void explain(PolicyStatus.Builder status, HeadendReport report) {
        if (status.getState() == State.REFUSED) {
            status.setRefusal(report.getRefusal())
                    .getErrorBuilder()
                    .setCode(Failure.Code.REFUSED)
                    .setMessage(status.getHeadend() + " refused the policy: " + report.getRefusal());
        } else if (status.getState() == State.PENDING) {
            status.setPendingReason(pendingReason(status));
        }
    }

    private String pendingReason(PolicyStatus.Builder status) {
        if (headends.isPaused()) {
            return "pushing is paused";
        }
        if (headends.isHeld()) {
            return "a new leader waits for its sources";
        }
        return status.getHeadend() + (status.getHeadendConnected() ? " has not answered yet" : " is not connected");
    }

    private static CandidateStatus candidate(Route.Outcome outcome, Route route) {
        CandidateStatus.State state = outcome.isValid() ? CandidateStatus.State.VALID : CandidateStatus.State.INVALID;
        if (route.active().equals(Optional.of(outcome))) {
            state = CandidateStatus.State.ACTIVE;
        } else if (route.standby().equals(Optional.of(outcome))) {
            state = CandidateStatus.State.STANDBY;
        }
        CandidateStatus.Builder status = CandidateStatus.newBuilder()
                .setName(outcome.candidate().name())
                .setPreference(outcome.candidate().preference())
                .setState(state);
        for (Route.Stack stack : outcome.stacks()) {
            CandidateStatus.ListStatus.Builder list = CandidateStatus.ListStatus.newBuilder()
                    .setWeight(stack.way().weight());
            status.addSegmentLists(
                    stack.isValid() ? list.setPath(stack.proof().path()) : list.setError(stack.failure()));
        }
        return status.build();
    }

    private static PolicyStatus.Confirmed confirmed(HeadendReport report) {
        HeadendPolicy installed = report.getInstalled().getPolicy();
        PolicyStatus.Confirmed.Builder confirmed = PolicyStatus.Confirmed.newBuilder()
                .addAllSegments(installed.getSegmentsList())
                .addAllNextHops(installed.getNextHopsList())
                .addAllSegmentLists(installed.getSegmentListsList())
                .setTime(report.getInstalledTime());
        Reservations.binding(installed)
                .ifPresent(sid -> sid.writeTo(confirmed::setBindingLabel, confirmed::setBindingSid));
        return confirmed.build();
    }
}
