package dev.waymark.controller.cli.whatif;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.ListDrainsResponse;
import dev.waymark.api.v1.ListProtectionGroupsResponse;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.controller.cli.command.Heading;
import dev.waymark.controller.cli.command.Input;
import dev.waymark.controller.cli.command.NetworkCommand;
import dev.waymark.controller.cli.policy.PolicyFiles;
import dev.waymark.controller.whatif.Forecast;
import dev.waymark.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that asks what would become of a controller's policies, or of those in files. */
@Heading(Heading.FILES)
abstract class ForecastCommand extends NetworkCommand {
    @Option(
            names = "--policies",
            paramLabel = "FILE",
            description = "With -f: the policies, as `waymark apply` reads them. It repeats.")
    private List<Input> policies = new ArrayList<>();

    @Option(
            names = "--groups",
            paramLabel = "FILE",
            description = "With -f: protection groups, as `waymark group list --json` prints them.")
    private @Nullable Input groups;

    @Option(
            names = "--drains",
            paramLabel = "FILE",
            description = "With -f: drains that are in force, as `waymark drain list --json` prints them.")
    private @Nullable Input drains;

    /** Empty if it is the controller that is asked. */
    final Optional<Forecast> files() {
        if (!onFiles()) {
            require(
                    policies.isEmpty() && groups == null && drains == null,
                    "--policies, --groups and --drains need -f; a controller has its own");
            return Optional.empty();
        }
        require(!policies.isEmpty(), "with -f, give the policies with --policies FILE");
        PolicyFiles read = PolicyFiles.read(policies);
        List<ProtectionGroup> declared = groups == null
                ? List.of()
                : groups.readInto(ListProtectionGroupsResponse.newBuilder()).getGroupsList();
        List<Drain> inForce = drains == null
                ? List.of()
                : drains.readInto(ListDrainsResponse.newBuilder()).getDrainsList();
        Topology topology = load();
        try {
            return Optional.of(terminal()
                    .during("Computing the policies", () -> Forecast.of(topology, read.policies(), declared, inForce)));
        } catch (WaymarkException e) {
            throw read.placed(e);
        }
    }
}
