package dev.waymark.controller.summary;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.Coverage;
import dev.waymark.api.v1.FindingList;
import dev.waymark.api.v1.Source;
import dev.waymark.api.v1.SourceList;
import dev.waymark.api.v1.Summary;
import dev.waymark.controller.network.Network;
import dev.waymark.controller.network.Snapshot;
import dev.waymark.controller.policy.Policies;
import dev.waymark.controller.policy.Tally;
import dev.waymark.controller.sources.Sources;
import dev.waymark.db.lease.Lease;
import org.springframework.stereotype.Component;

/** Reads only what is in memory, so there is an answer while the database is away. */
@Component
public class Summaries {
    private final Network network;
    private final Tally tally;
    private final Policies policies;
    private final Sources sources;
    private final Lease lease;

    Summaries(Network network, Tally tally, Policies policies, Sources sources, Lease lease) {
        this.network = network;
        this.tally = tally;
        this.policies = policies;
        this.sources = sources;
        this.lease = lease;
    }

    public Summary get() {
        Snapshot snapshot = network.snapshot();
        Summary.Builder summary = Summary.newBuilder()
                .setTime(Timestamps.fromMillis(System.currentTimeMillis()))
                .setTopologyVersion(snapshot.topology().version())
                .setNodes(snapshot.topology().nodes().size())
                .setLinks(snapshot.topology().links().size())
                .setSources(count(sources.list()))
                .setFindings(count(snapshot.findings()))
                .setPlrs(count(network.coverage()))
                .setPause(policies.pause())
                .setReplicas(lease.replicas());
        tally.addTo(summary);
        return summary.build();
    }

    private static Summary.Sources count(SourceList list) {
        Multiset<Source.State> states =
                ImmutableMultiset.copyOf(Lists.transform(list.getSourcesList(), Source::getState));
        Summary.Sources.Builder sources = Summary.Sources.newBuilder()
                .setConfigured(states.size())
                .setWorking(states.count(Source.State.SYNCHRONISED) + states.count(Source.State.LISTENING))
                .setStale(list.getStale())
                .setStaleRouters(list.getStaleRouters())
                .setProblem(list.getProblem());
        if (list.hasStaleSince()) {
            sources.setStaleSince(list.getStaleSince());
        }
        return sources.build();
    }

    private static Summary.Findings count(FindingList list) {
        Multiset<FindingList.Severity> severities =
                ImmutableMultiset.copyOf(Lists.transform(list.getFindingsList(), FindingList.Entry::getSeverity));
        return Summary.Findings.newBuilder()
                .setErrors(severities.count(FindingList.Severity.ERROR))
                .setWarnings(severities.count(FindingList.Severity.WARNING))
                .setNotes(severities.count(FindingList.Severity.INFO))
                .build();
    }

    private static Summary.Plrs count(Coverage coverage) {
        return Summary.Plrs.newBuilder()
                .setRepaired(coverage.getEgressesList().stream()
                        .mapToInt(Coverage.Entry::getRepairedCount)
                        .sum())
                .setUnprotected(coverage.getEgressesList().stream()
                        .mapToInt(Coverage.Entry::getUnprotectedCount)
                        .sum())
                .build();
    }
}
