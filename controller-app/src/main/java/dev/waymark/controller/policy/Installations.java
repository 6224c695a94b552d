package dev.waymark.controller.policy;

import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.Installation;
import dev.waymark.api.v1.PolicyStatus.State;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.path.protection.Duty;
import dev.waymark.push.Headends;
import java.util.List;

/** How far routers have got with their duties. */
record Installations(Headends headends) {
    static State state(HeadendReport report, RouterEntry desired) {
        if (report.getRefused().equals(desired)) {
            return State.REFUSED;
        }
        return report.getInstalled().equals(desired) ? State.INSTALLED : State.PENDING;
    }

    Installation of(Duty duty) {
        HeadendReport report = headends.report(duty.router(), duty.entry().getName());
        State state = state(report, duty.entry());
        return Installation.newBuilder()
                .setRouter(duty.router())
                .setRole(duty.entry().hasBackup() ? Installation.Role.PLR : Installation.Role.PROTECTOR)
                .setEntry(duty.entry().getName())
                .setState(state)
                .setConnected(headends.isConnected(duty.router()))
                .setRefusal(state == State.REFUSED ? report.getRefusal() : "")
                .build();
    }

    /** The backups at a path's PLRs, and the context tables that they lead to. A headend's own bypass is part of its policy. */
    List<Installation> of(Computed policy, GroupPlan groups) {
        boolean ownBypass = policy.order().policy().hasBypass();
        return policy.order().repairs().stream()
                .flatMap(repair -> groups.duties(repair.getEgress(), repair.getProtector(), Duty.contextOf(repair))
                        .filter(duty -> duty.entry().hasContextTable()
                                || (duty.router().equals(repair.getPlr())
                                        && !(ownBypass
                                                && duty.router()
                                                        .equals(policy.seat().headend())))))
                .distinct()
                .map(this::of)
                .toList();
    }
}
