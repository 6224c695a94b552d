package dev.waymark.controller.cli.whatif;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Elements;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.WhatIf;
import dev.waymark.api.v1.WhatIfRequest;
import dev.waymark.controller.cli.client.WhatIfClient;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Exits;
import dev.waymark.controller.cli.command.LimitOption;
import dev.waymark.controller.cli.command.Numbers;
import dev.waymark.controller.cli.command.WaitOptions;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Progress;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "drain",
        description = "Move policies off links and routers for maintenance, and back.",
        footer = {
            "waymark drain put works --nodes r4 --dry-run",
            "waymark drain put works --nodes r4 --wait",
            "waymark drain end works"
        },
        subcommands = {
            DrainCommand.Put.class,
            DrainCommand.Get.class,
            DrainCommand.ListAll.class,
            DrainCommand.Delete.class
        })
public final class DrainCommand {
    abstract static class Named extends ControllerCommand {
        @Parameters(index = "0", paramLabel = "NAME", description = "The drain's name.")
        String name = "";

        /** Shows the drain, after waiting if that is wanted. Gives what it showed. */
        final Drain settle(Drain drain, WaitOptions wait) throws InterruptedException {
            // What stays is said before the wait, since waiting alone will not move it.
            DrainView.alarms(drain).forEach(terminal()::warn);
            Drain last = wait.isWanted() && !drain.getStatus().getClear() ? await(drain, wait) : drain;
            show(last, DrainView::print);
            DrainView.alarms(last).stream()
                    .filter(alarm -> !DrainView.alarms(drain).contains(alarm))
                    .forEach(terminal()::warn);
            if (wait.isWanted() && !last.getStatus().getClear()) {
                report(new WaymarkException(
                        Failure.Code.TIMEOUT,
                        "the drain is stored, but is " + DrainView.state(last.getStatus())
                                + "; do not begin the work"));
            }
            return last;
        }

        static int exitCode(Drain drain, WaitOptions wait) {
            return wait.isWanted() && !drain.getStatus().getClear() ? ExitCode.NOT_INSTALLED : ExitCode.OK;
        }

        private Drain await(Drain first, WaitOptions wait) throws InterruptedException {
            WhatIfClient client = controller().whatIfs();
            try (Progress progress = terminal().progress("Moving policies", Progress.Unit.ITEMS)) {
                return wait.poll(() -> client.drain(name), drain -> {
                    int total = Math.max(left(first), left(drain));
                    progress.set(total - left(drain), total);
                    return drain.getStatus().getClear();
                });
            } catch (WaymarkException e) {
                throw e.at("it is not known whether the drain is clear");
            }
        }

        private static int left(Drain drain) {
            return drain.getStatus().getStayingCount() + drain.getStatus().getLeavingCount();
        }
    }

    /** A command whose dry run is a what-if. */
    abstract static class Change extends Named {
        @Option(names = "--dry-run", description = "Show what would become of the policies, and change nothing.")
        boolean dryRun;

        @Option(names = "--exit-code", description = Harms.EXIT_CODE + " It needs --dry-run.")
        private boolean exitCode;

        @Mixin
        private LimitOption limit = new LimitOption();

        final void checkFlags() {
            require(dryRun || !(exitCode || isGiven("--limit")), "--exit-code and --limit need --dry-run");
        }

        /** @param ending how many policies begin or end at a router that is to be drained */
        final int rehearse(WhatIfRequest.Builder change, int ending) {
            WhatIfRequest request = change.setLimit(limit.limit()).build();
            WhatIf answer =
                    terminal().during("Computing", () -> controller().whatIfs().whatIf(request));
            WhatIfView view = new WhatIfView(request, ending);
            show(answer, (same, terminal) -> {
                view.print(answer, terminal);
                terminal.section(List.of(Cells.DRY_RUN));
            });
            if (ending > 0) {
                terminal().warn(DrainView.ending(ending));
            }
            return exitCode && view.isHarmful(answer) ? ExitCode.HARM : ExitCode.OK;
        }
    }

    @Command(
            name = "put",
            description =
                    "Create or replace a drain. Policies move off what it covers, but one that has no other path stays. With --wait it ends once the drain is clear, and the work may begin.",
            footer = {
                "waymark drain put works --links r1--r2 --dry-run --exit-code",
                "waymark drain put works --nodes r4 --reason 'new line card' --wait --timeout 5m"
            })
    @Exits({ExitCode.NOT_INSTALLED, ExitCode.HARM})
    static final class Put extends Change {
        @Option(
                names = "--links",
                paramLabel = "LINK",
                split = ",",
                description = "Drain these links, both ways. Give an ID, or A--B for all links between two routers.")
        private List<String> links = new ArrayList<>();

        @Option(names = "--nodes", paramLabel = "ROUTER", split = ",", description = "Drain these routers.")
        private List<String> nodes = new ArrayList<>();

        @Option(
                names = "--srlgs",
                paramLabel = "N",
                split = ",",
                converter = Numbers.Unsigned.class,
                description = "Drain all links in these SRLGs.")
        private List<Integer> srlgs = new ArrayList<>();

        @Option(names = "--reason", paramLabel = "TEXT", description = "For whoever finds the drain.")
        private String reason = "";

        @Option(names = "--allow-unknown", description = "Store it although it names what the topology lacks.")
        private boolean allowUnknown;

        @Mixin
        private WaitOptions wait = new WaitOptions();

        @Override
        public Integer call() throws InterruptedException {
            checkFlags();
            wait.check(dryRun);
            Elements parts =
                    Parts.of(links, nodes, srlgs).orElseThrow(() -> usageError("give --links, --nodes or --srlgs"));
            WhatIfClient client = controller().whatIfs();
            if (dryRun) {
                boolean replaces = client.drains().getDrainsList().stream()
                        .anyMatch(stored -> stored.getName().equals(name));
                return rehearse(
                        WhatIfRequest.newBuilder().setDrain(parts).addAllUndrain(replaces ? List.of(name) : List.of()),
                        ending(client));
            }
            Drain drain = Drain.newBuilder()
                    .setName(name)
                    .addAllLinks(links)
                    .addAllNodes(nodes)
                    .addAllSrlgs(srlgs)
                    .setReason(reason)
                    .build();
            return exitCode(settle(terminal().during("Computing", () -> client.put(drain, allowUnknown)), wait), wait);
        }

        /** The drain leaves them alone, so only the failure of the routers shows them. */
        private int ending(WhatIfClient client) {
            if (nodes.isEmpty()) {
                return 0;
            }
            WhatIfRequest down = WhatIfRequest.newBuilder()
                    .setFail(Elements.newBuilder().addAllNodes(nodes))
                    .setLimit(1)
                    .build();
            return terminal()
                    .during("Computing", () -> client.whatIf(down))
                    .getHarm()
                    .getCutOff();
        }
    }

    @Command(
            name = "get",
            aliases = "show",
            description =
                    "Show a drain, and the policies that are still on it. With --wait it ends once the drain is clear.",
            footer = {"waymark drain get works", "waymark drain get works --wait --timeout 10m"})
    @Exits(ExitCode.NOT_INSTALLED)
    static final class Get extends Named {
        @Mixin
        private WaitOptions wait = new WaitOptions();

        @Override
        public Integer call() throws InterruptedException {
            wait.check(false);
            return exitCode(settle(controller().whatIfs().drain(name), wait), wait);
        }
    }

    @Command(name = "list", description = "Show all drains, and which are clear.", footer = "waymark drain list")
    static final class ListAll extends ControllerCommand {
        @Override
        public Integer call() {
            return show(
                    controller().whatIfs().drains(),
                    (all, terminal) -> DrainView.table(all.getDrainsList()).print(terminal));
        }
    }

    @Command(
            name = "delete",
            aliases = "end",
            description = "End a drain. Policies go back to their best paths.",
            footer = {"waymark drain end works --dry-run", "waymark drain end works"})
    @Exits(ExitCode.HARM)
    static final class Delete extends Change {
        @Override
        public Integer call() {
            checkFlags();
            if (dryRun) {
                return rehearse(WhatIfRequest.newBuilder().addUndrain(name), 0);
            }
            return show(
                    terminal().during("Computing", () -> controller().whatIfs().delete(name)),
                    (none, terminal) -> terminal.line("Ended " + name + "."));
        }
    }
}
