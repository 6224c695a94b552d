package dev.waymark.controller.cli.policy;

import dev.waymark.api.v1.Policy;
import dev.waymark.controller.cli.client.PolicyClient;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Exits;
import dev.waymark.controller.cli.command.Numbers;
import dev.waymark.controller.cli.command.WaitOptions;
import dev.waymark.controller.cli.network.PathOptions;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.path.query.Sid;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "put",
        description = "Create or replace a policy with one dynamic path. For candidate paths, see `waymark apply`.",
        footer = {
            "waymark policy put gold r1 r7 --color 10 --minimize delay --wait",
            "waymark policy put red r1 r7 --color 20 --protect-egress --prefixes 203.0.113.0/26 --service 700"
        })
@Exits({ExitCode.NOT_INSTALLED, ExitCode.STALE})
final class PolicyPutCommand extends PolicyCommand.Named {

    @Parameters(index = "1", paramLabel = "FROM", description = "The headend.")
    private String from = "";

    @Parameters(index = "2", paramLabel = "TO", description = "The endpoint.")
    private String to = "";

    @Option(
            names = "--color",
            required = true,
            paramLabel = "N",
            converter = Numbers.Unsigned.class,
            description = "The policy's colour.")
    private int color;

    @Mixin
    private PathOptions options = new PathOptions();

    @Mixin
    private WriteOptions write = new WriteOptions();

    @Option(names = "--create-only", description = "Fail if there is a policy of that name.")
    private boolean createOnly;

    @Option(
            names = "--allow-unknown",
            description = "Store it although it names routers or links that the topology lacks.")
    private boolean allowUnknown;

    @Option(
            names = "--prefixes",
            paramLabel = "PREFIX",
            split = ",",
            description = "Steer traffic for these into the policy.")
    private List<String> prefixes = new ArrayList<>();

    @Option(
            names = "--service",
            paramLabel = "LABEL|SID",
            converter = Numbers.LabelOrSid.class,
            description = "Put this after the segments of steered traffic.")
    private @Nullable Sid service;

    @Option(
            names = "--binding-sid",
            paramLabel = "LABEL|SID",
            converter = Numbers.LabelOrSid.class,
            description = "Steer traffic that reaches the headend with this on top. By default one is allocated.")
    private @Nullable Sid binding;

    @Option(names = "--no-binding", description = "Allocate no binding label or SID.")
    private boolean noBinding;

    @Option(
            names = "--when-invalid",
            paramLabel = "ACTION",
            description = "With no valid path: withdraw (default), or keep the headend's stack.")
    private Policy.WhenInvalid whenInvalid = Policy.WhenInvalid.WITHDRAW;

    @Option(
            names = "--allow-unprotected",
            description = "With --protect-egress: while no list is protected, install the best other.")
    private boolean allowUnprotected;

    @Mixin
    private WaitOptions wait = new WaitOptions();

    @Override
    public Integer call() throws InterruptedException {
        wait.check(write.dryRun);
        Policy.Builder policy = Policy.newBuilder()
                .setName(name)
                .setColor(color)
                .setPath(options.between(from, to))
                .addAllPrefixes(prefixes)
                .setNoBinding(noBinding)
                .setWhenInvalid(whenInvalid)
                .setAllowUnprotected(allowUnprotected);
        if (service != null) {
            service.writeTo(policy::setServiceLabel, policy::setServiceSid);
        }
        if (binding != null) {
            binding.writeTo(policy::setBindingLabel, policy::setBindingSid);
        }
        PolicyClient client = controller().policies();
        Policy stored = client.put(policy.build(), write.write(createOnly), allowUnknown);
        if (wait.isWanted()
                && !new Rollout(client, Map.of(name, stored.getEtag())).await(wait, terminal(), this::report)) {
            return ExitCode.NOT_INSTALLED;
        }
        return show(wait.isWanted() ? client.get(name) : stored, (shown, terminal) -> {
            PolicyView.print(shown, terminal);
            terminal.section(write.dryRun ? List.of(Cells.DRY_RUN) : List.of());
        });
    }
}
