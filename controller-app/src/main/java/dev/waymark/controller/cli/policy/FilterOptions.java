package dev.waymark.controller.cli.policy;

import dev.waymark.api.v1.PolicyStatus;
import java.util.List;
import picocli.CommandLine.Option;

/** Chooses policies by their state too. */
final class FilterOptions extends ScopeOptions {

    @Option(
            names = "--state",
            paramLabel = "STATE",
            split = ",",
            description = "Only policies in one of these: pending, installed, refused, no-path, failed.")
    void states(List<PolicyStatus.State> states) {
        filter.clearStates().addAllStates(states);
    }
}
