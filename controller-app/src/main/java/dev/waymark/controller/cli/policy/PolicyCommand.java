package dev.waymark.controller.cli.policy;

import dev.waymark.api.v1.ListPoliciesResponse;
import dev.waymark.api.v1.Policy;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Exits;
import dev.waymark.controller.cli.terminal.Cells;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "policy",
        description = "Manage the paths that a controller keeps installed.",
        footer = {"waymark policy put gold r1 r7 --color 10 --minimize delay", "waymark policy list"},
        subcommands = {
            PolicyPutCommand.class,
            PolicyCommand.Get.class,
            PolicyCommand.ListAll.class,
            PolicyWatchCommand.class,
            PolicyHistoryCommand.class,
            PolicyCommand.Delete.class
        })
public final class PolicyCommand {
    abstract static class Named extends ControllerCommand {
        @Parameters(index = "0", paramLabel = "NAME", description = "The policy's name.")
        String name = "";
    }

    @Command(
            name = "get",
            aliases = "show",
            description = "Show a policy, its paths, and what its headend confirmed.",
            footer = "waymark policy get gold")
    static final class Get extends Named {
        @Override
        public Integer call() {
            return show(controller().policies().get(name), PolicyView::print);
        }
    }

    @Command(
            name = "list",
            description = "Show all policies, or those that meet the filters.",
            footer = "waymark policy list --headend r1 --state no-path,refused")
    static final class ListAll extends ControllerCommand {
        @Mixin
        private FilterOptions filter = new FilterOptions();

        @Override
        public Integer call() {
            List<Policy> policies = controller().policies().list(filter.filter());
            return show(
                    ListPoliciesResponse.newBuilder().addAllPolicies(policies).build(),
                    (all, terminal) -> PolicyView.table(policies).print(terminal));
        }
    }

    @Command(
            name = "delete",
            description = "Delete a policy, and withdraw it from its headend.",
            footer = {"waymark policy delete gold --dry-run", "waymark policy delete gold"})
    @Exits(ExitCode.STALE)
    static final class Delete extends Named {
        @Mixin
        private WriteOptions write = new WriteOptions();

        @Override
        public Integer call() {
            return show(
                    controller().policies().delete(name, write.write(false)),
                    (answer, terminal) -> terminal.line(
                            write.dryRun ? "Would delete " + name + ". " + Cells.DRY_RUN : "Deleted " + name + "."));
        }
    }
}
