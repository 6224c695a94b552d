package dev.waymark.controller.cli.policy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.ApplyPoliciesRequest;
import dev.waymark.api.v1.ApplyPoliciesResponse;
import dev.waymark.api.v1.PolicyChange;
import dev.waymark.controller.cli.client.PolicyClient;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Exits;
import dev.waymark.controller.cli.command.Input;
import dev.waymark.controller.cli.command.WaitOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "apply",
        description = "Make a controller's policies those of some files: all of them, or none.",
        footer = {
            "waymark apply -f policies.yaml --diff",
            "waymark apply -f video.yaml --prune --name-prefix video- --wait --timeout 2m"
        })
@Exits({ExitCode.NOT_INSTALLED, ExitCode.STALE, ExitCode.DIFFERENT})
public final class ApplyCommand extends ControllerCommand {

    @Option(
            names = {"-f", "--file"},
            required = true,
            paramLabel = "FILE",
            description = "Policies in YAML or JSON; - for standard input. It repeats.")
    private List<Input> files = new ArrayList<>();

    @Option(names = "--diff", description = "Show the fields and stacks that would change, and change nothing.")
    private boolean diff;

    @Option(names = "--dry-run", description = "Show which policies would change, and change nothing.")
    private boolean dryRun;

    @Option(
            names = "--exit-code",
            description = "With --diff or --dry-run: exit with 8 if there is something to change.")
    private boolean exitCode;

    @Option(
            names = "--prune",
            description =
                    "Delete the policies that the files lack. --name-prefix, --headend, --endpoint and --color narrow that.")
    private boolean prune;

    @Mixin
    private ScopeOptions scope = new ScopeOptions();

    @Option(names = "--allow-empty", description = "Prune although a file has no policies.")
    private boolean allowEmpty;

    @Mixin
    private WaitOptions wait = new WaitOptions();

    @Option(names = "--check-etags", description = "Fail if a policy has changed since the etag that its file gives.")
    private boolean checkEtags;

    @Option(
            names = "--allow-unknown",
            description = "Store policies that name routers or links that the topology lacks.")
    private boolean allowUnknown;

    @Override
    public Integer call() throws InterruptedException {
        checkFlags();
        PolicyFiles read = PolicyFiles.read(files);
        PolicyClient client = controller().policies();
        ApplyPoliciesRequest request = request(read);
        ApplyPoliciesResponse answer;
        try {
            answer = terminal().during("Computing", () -> client.apply(request));
        } catch (WaymarkException e) {
            throw read.placed(e);
        }
        List<PolicyChange> changes = answer.getChangesList();
        show(answer, (same, terminal) -> {
            if (diff) {
                ApplyView.diff(changes, terminal);
            } else {
                ApplyView.print(changes, dryRun, terminal);
            }
        });
        if (exitCode && changes.stream().anyMatch(change -> change.getAction() != PolicyChange.Action.UNCHANGED)) {
            return ExitCode.DIFFERENT;
        }
        return wait.isWanted() ? await(client, changes) : ExitCode.OK;
    }

    private void checkFlags() {
        require(
                prune || !scope.isGiven(),
                "--name-prefix, --headend, --endpoint and --color narrow --prune, and need it");
        require(prune || !allowEmpty, "--allow-empty needs --prune");
        wait.check(diff || dryRun);
        require(!exitCode || diff || dryRun, "--exit-code needs --diff or --dry-run");
    }

    private ApplyPoliciesRequest request(PolicyFiles read) {
        ApplyPoliciesRequest.Builder request = ApplyPoliciesRequest.newBuilder()
                .setAllowUnknown(allowUnknown)
                .setDryRun(diff || dryRun)
                .setDetails(diff);
        // A saved list is a backup, and restoring one is meant to undo what has changed since.
        read.policies()
                .forEach(policy -> request.addPolicies(
                        checkEtags ? policy : policy.toBuilder().clearEtag().build()));
        if (prune) {
            if (!allowEmpty && !read.emptyFiles().isEmpty()) {
                throw WaymarkException.badRequest(
                        read.emptyFiles().get(0)
                                + ": it has no policies, so --prune would delete all that it had; if that is meant, add --allow-empty");
            }
            request.getPruneBuilder().setAllowEmpty(allowEmpty);
            if (scope.isGiven()) {
                request.getPruneBuilder().setScope(scope.filter());
            }
        }
        return request.build();
    }

    private int await(PolicyClient client, List<PolicyChange> changes) throws InterruptedException {
        Map<String, String> etags = changes.stream()
                .filter(change -> change.getAction() != PolicyChange.Action.DELETE)
                .collect(Collectors.toMap(PolicyChange::getName, PolicyChange::getEtag));
        terminal().flush();
        if (!new Rollout(client, etags).await(wait, terminal(), this::report)) {
            return ExitCode.NOT_INSTALLED;
        }
        if (!json) {
            terminal().line(etags.size() + " of " + etags.size() + " installed.");
        }
        return ExitCode.OK;
    }
}
