package dev.waymark.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.terminal.Terminal;
import dev.waymark.controller.pipeline.Metro;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Apply, watch and pause, and how policies are shown, against a controller and its agents. */
@Timeout(300)
class PipelineCommandsTest {
    private static final String EXAMPLE = "../examples/policies.yaml";

    private static Metro metro;

    @TempDir
    private Path folder;

    @BeforeAll
    static void start(@TempDir Path directory) {
        metro = new Metro(directory);
    }

    @AfterAll
    static void stop() {
        metro.close();
    }

    @BeforeEach
    void clear() {
        metro.clear();
    }

    private static Run ask(String command) {
        return Run.line(command + " --server " + metro.server());
    }

    private Path file(String name, String... policies) throws IOException {
        return Files.writeString(folder.resolve(name), "policies: [\n" + String.join(",\n", policies) + "]");
    }

    private static String policy(String name, int color, String path) {
        return "{name: %s, color: %d, path: {%s}}".formatted(name, color, path);
    }

    private static String policy(String name, int color) {
        return policy(name, color, "from: pe1, to: pe3");
    }

    private static List<String> names() {
        return ask("policy list").rows().stream()
                .skip(1)
                .map(row -> row.substring(0, row.indexOf(' ')))
                .toList();
    }

    @Test
    void theExampleIsInstalledAndItsListCanBeApplied() throws IOException {
        assertThat(ask("apply -f " + EXAMPLE + " --wait --timeout 2m").rows())
                .endsWith("5 created, 0 updated, 0 deleted, 0 unchanged.", "5 of 5 installed.");
        assertThat(ask("policy list --headend pe2 --color 300").rows().get(1))
                .matches("bulk 300 pe2 pe3 shared installed \\d+ 16001 16023 \\(x3\\) \\| 16002 16023 \\(x1\\) -");
        assertThat(ask("policy show trading").rows())
                .contains(
                        "Wanted 16002 15001 16023, binding 15200",
                        "microwave 200 active - 16002 15001 16023",
                        "fibre 100 standby - 16023")
                .anyMatch(row -> row.startsWith("Confirmed 16002 15001 16023, binding 15200, at 2"));

        Path saved = Files.writeString(
                folder.resolve("saved.json"), ask("policy list --json").out());
        assertThat(ask("apply --diff --exit-code --prune -f " + saved))
                .isEqualTo(
                        new Run(0, "0 to create, 0 to update, 0 to delete, 5 unchanged. Nothing was changed.\n", ""));
        ask("policy put voice pe1 pe3 --color 101");
        ask("apply --check-etags -f " + saved)
                .assertFailed(ExitCode.STALE, "saved.json: policy \"voice\": it has changed");
        assertThat(ask("apply -f " + saved).rows()).endsWith("0 created, 1 updated, 0 deleted, 4 unchanged.");
    }

    @Test
    void aPolicyShowsWhyItFellBackOrIsKept() throws IOException {
        String policy =
                "{name: t, color: 1, headend: pe1, endpoint: pe3, whenInvalid: keep, noBinding: true, candidatePaths: [%s]}";
        String broken = "{name: best, preference: 200, segmentLists: [{labels: [16002, 15999]}]}";
        ask("apply --wait --timeout 2m -f " + file("a.yaml", policy.formatted(broken + ", {name: igp, dynamic: {}}")));
        assertThat(ask("policy get t").rows())
                .contains("t 1 pe1 pe3 igp installed - 16023 fallback")
                .anyMatch(row -> row.startsWith("best 200 invalid - ") && row.contains("15999"));
        assertThat(ask("apply --diff -f "
                                + file("a.yaml", policy.formatted(broken + ", {name: igp, dynamic: {minimize: te}}")))
                        .rows())
                .startsWith("~ t", " candidatePaths[igp].dynamic.minimize: (not set) -> TE", " stack stays: 16023")
                .anyMatch(row -> row.startsWith(" invalid in best: ") && row.contains("15999"));
        ask("apply -f " + file("a.yaml", policy.formatted(broken)));
        assertThat(ask("policy list").rows()).contains("t 1 pe1 pe3 - no-path - 16023 kept");
    }

    @Test
    void aDiffShowsFieldsAndStacksAndChangesNothing() throws IOException {
        String voice =
                "{name: voice, color: 1, noBinding: true, path: {from: pe1, to: pe3%s}, prefixes: [10.0.0.0/8, %s]}";
        ask("apply -f " + file("old.yaml", voice.formatted("", "192.0.2.0/25"), policy("same", 2)));
        ask("policy put old pe2 pe3 --color 3 --no-binding --when-invalid keep");
        Path next = file(
                "new.yaml",
                voice.formatted(", minimize: delay", "192.0.2.128/25"),
                policy("same", 2),
                "{name: new, color: 4, bindingLabel: 15400, path: {from: pe2, to: pe1}}");
        Run diff = ask("apply --diff --prune --exit-code -f " + next);
        assertThat(diff.out()).isEqualTo("""
                + new
                    color: 4
                    path.from: pe2
                    path.to: pe1
                    bindingLabel: 15400
                    stack: 16021, binding 15400

                - old
                    color: 3
                    path.from: pe2
                    path.to: pe3
                    whenInvalid: KEEP
                    noBinding: true
                    stack: 16023

                ~ voice
                    path.minimize: (not set) -> DELAY
                    prefixes: +192.0.2.128/25 -192.0.2.0/25
                    stack before: 16023
                    stack after:  16002 15001 16023

                1 to create, 1 to update, 1 to delete, 1 unchanged. Nothing was changed.
                """);
        assertThat(diff.exitCode()).isEqualTo(ExitCode.DIFFERENT);
        assertThat(names()).containsExactly("old", "same", "voice");
    }

    @Test
    void pruneKeepsToItsScopeAndDistrustsAnEmptyFile() throws IOException {
        Path kept = file("kept.yaml", policy("tv-1", 1));
        ask("apply -f " + kept + " -f "
                + file("more.yaml", policy("tv-2", 2), policy("web", 3), policy("tv-3", 4, "from: pe2, to: pe3")));
        ask("apply --prune -f " + kept + " -f " + file("none.yaml"))
                .assertFailed(ExitCode.BAD_INPUT, "none.yaml: ", "--allow-empty");
        ask("apply --prune -f " + Files.writeString(folder.resolve("blank"), "# nothing\n"))
                .assertFailed(ExitCode.BAD_INPUT, "policies: []");
        ask("apply --prune --name-prefix= -f " + kept).assertFailed(ExitCode.USAGE, "it is empty");
        ask("apply --headend pe1 -f " + kept).assertFailed(ExitCode.USAGE, "--prune");
        ask("apply --prune --name-prefix tv- --headend 192.0.2.21 -f " + kept);
        assertThat(names()).containsExactly("tv-1", "tv-3", "web");
        ask("apply --prune --allow-empty -f " + file("none.yaml"));
        assertThat(names()).isEmpty();
    }

    @Test
    void anErrorNamesTheFileThePolicyAndTheField() throws IOException {
        String apply = "apply -f " + file("good.yaml", policy("a", 1)) + " -f ";
        ask(apply + file("bad.yaml", policy("b", 2), policy("c", 3, "from: pe1, too: pe3")))
                .assertFailed(
                        ExitCode.BAD_INPUT,
                        "bad.yaml: policy \"c\": line 3, ",
                        "policies[1].path: unknown field \"too\"");
        ask(apply + file("bad.yaml", policy("b", 0)))
                .assertFailed(ExitCode.BAD_INPUT, "bad.yaml: policy \"b\": a policy needs a color");
        ask(apply + file("bad.yaml", policy("b", 2, "from: pe1, to: pe9")))
                .assertFailed(ExitCode.BAD_INPUT, "bad.yaml: policy \"b\": ", "unknown node \"pe9\"");
        ask(apply + file("bad.yaml", policy("b", 1)))
                .assertFailed(ExitCode.BAD_INPUT, "good.yaml: policy \"a\": the policy b already has");
        ask(apply + file("bad.yaml", policy("a", 2)))
                .assertFailed(ExitCode.BAD_INPUT, "bad.yaml: policy \"a\": it is also in ", "good.yaml");
        assertThat(names()).isEmpty();
    }

    @Test
    void waitSaysWhichAreNotInstalledAndWhy() throws IOException {
        Path policies = file(
                "p.yaml",
                policy("fine", 1),
                policy("deep", 2, "from: pe2, to: pe3, minimize: delay"),
                policy("far", 3, "from: pe1, to: pe3, bounds: {hops: 1}"),
                policy("absent", 4, "from: pe3, to: pe1"));
        ask("apply -f " + policies);
        metro.awaitInstalled("fine");
        await().atMost(Metro.PATIENCE)
                .until(() -> metro.get("deep").getStatus().getState() == PolicyStatus.State.REFUSED);
        Run run = ask("apply --wait --timeout 200ms -f " + policies);
        assertThat(run.exitCode()).isEqualTo(ExitCode.NOT_INSTALLED);
        assertThat(run.err())
                .contains("3 of 4 are not installed")
                .containsPattern("absent +pending +.*not connected")
                .containsPattern("deep +refused +.*the MSD is 2")
                .containsPattern("far +no-path +.*hop")
                .doesNotContain("fine");
    }

    @Test
    void waitEndsWhenSomeoneElseChangesThePolicy() throws IOException {
        Path policies = file("p.yaml", policy("absent", 4, "from: pe3, to: pe1"));
        CompletableFuture<Run> waiting =
                CompletableFuture.supplyAsync(() -> ask("apply --wait --timeout 1h -f " + policies));
        await().atMost(Metro.PATIENCE).until(() -> !names().isEmpty());
        ask("policy put absent pe1 pe3 --color 4");
        assertThat(waiting.join().err()).contains("someone else has changed it");
    }

    @Test
    void writesTakeConditions() {
        assertThat(ask("policy put a pe1 pe3 --color 1 --dry-run").out()).contains("16023");
        assertThat(ask("policy put a pe1 pe3 --color 1 --create-only").exitCode())
                .isZero();
        String etag = metro.get("a").getEtag();
        ask("policy put a pe1 pe3 --color 2 --create-only").assertFailed(ExitCode.STALE, "exists already");
        assertThat(ask("policy put a pe1 pe3 --color 2 --if-match " + etag).exitCode())
                .isZero();
        ask("policy delete a --if-match " + etag).assertFailed(ExitCode.STALE, "has changed");
        assertThat(ask("policy delete a --dry-run").out()).startsWith("Would delete a.");
        assertThat(names()).containsExactly("a");
    }

    @Test
    void pendingShowsWhatAPauseHoldsBack() throws IOException {
        ask("apply --wait --timeout 2m -f " + file("p.yaml", policy("a", 1), policy("b", 2)));
        assertThat(ask("pause --reason works").out()).matches("Pushing is paused since \\S+: works\n");
        ask("apply --prune -f "
                + file(
                        "p.yaml",
                        policy("a", 7, "from: pe1, to: pe3, minimize: delay"),
                        policy("c", 3, "from: pe2, to: pe3")));
        assertThat(ask("pending").rows())
                .endsWith(
                        "pe1 a replace 16023 via agg1 16002 15001 16023 via agg2 color",
                        "pe1 b remove 16023 via agg1 - -",
                        "pe2 c install - 16023 via agg1 -");
        assertThat(ask("headends").rows())
                .anyMatch(row -> row.matches("pe1 agent yes \\S+ 0 2 0 -"))
                .last()
                .asString()
                .endsWith("works");
        assertThat(ask("policy list --color 7").out()).contains("pending", "still has 16023");
        assertThat(ask("resume").out()).isEqualTo("Pushing is on.\n");
        await().atMost(Metro.PATIENCE).until(() -> ask("pending").out().contains("No change is pending."));
    }

    @Test
    void watchPrintsEachChangeUntilItsReaderLeaves() {
        ask("policy put a pe1 pe3 --color 1");
        metro.awaitInstalled("a");
        StringWriter out = new StringWriter();
        PrintWriter pipe = new PrintWriter(out) {
            @Override
            public boolean checkError() {
                return out.toString().contains("deleted");
            }
        };
        CompletableFuture<Integer> exitCode = CompletableFuture.supplyAsync(
                () -> Waymark.run(new Terminal(pipe, pipe), "policy", "watch", "--server", metro.server()));
        await().atMost(Metro.PATIENCE).until(() -> out.toString().contains("synced"));
        ask("policy delete a");
        assertThat(exitCode.join()).isZero();
        assertThat(out.toString().replaceAll("(?m)^\\S+ +", "").lines())
                .startsWith("present  a  installed  16023", "synced")
                .endsWith("deleted  a");
    }

    @Test
    void aControllerForeseesWhatItsFilesDo() {
        ask("apply --wait --timeout 2m -f " + EXAMPLE);

        for (String command : List.of(
                "what-if --fail-links microwave-east --exit-code",
                "what-if --fail-nodes pe9 --json",
                "sweep --exit-code")) {
            Run remote = ask(command);
            assertThat(new Run(
                            remote.exitCode(), remote.out().replaceAll(", on topology version \\d+", ""), remote.err()))
                    .isEqualTo(Run.line(command + WhatIfCommandsTest.METRO));
            assertThat(remote.exitCode()).isIn(ExitCode.HARM, ExitCode.BAD_INPUT);
        }
    }

    @Test
    void aDrainIsRehearsedStoredWaitedForAndEnded() {
        ask("policy put a pe1 pe3 --color 1 --minimize delay --wait --timeout 2m");
        assertThat(ask("drain put w --links pe1--agg2 --dry-run --exit-code").rows())
                .contains(" before 16002 15001 16023 via agg2 IGP 80 TE 80 delay 1.75ms 4 hops")
                .anyMatch(row -> row.matches(" after .* via agg1 .*"))
                .endsWith("Nothing was changed.");
        assertThat(ask("drain list").rows()).hasSize(1);
        try {
            ask("pause");
            Run held = ask("drain put w --links pe1--agg2 --reason optics --wait --timeout 0s");
            held.assertFailed(ExitCode.NOT_INSTALLED, "NOT CLEAR (1 leaving)");
            assertThat(held.rows()).contains("a leaving its headend has yet to confirm");
            ask("resume");

            assertThat(ask("drain show w --wait --timeout 2m").rows())
                    .anyMatch(row -> row.matches("w link pe1--agg2 \\S+ clear optics"));
            assertThat(ask("policy get a").rows()).anyMatch(row -> row.startsWith("agg1 pe1:agg1 "));
            assertThat(ask("drain put w --srlgs 101 --dry-run").rows())
                    .anyMatch(row -> row.startsWith("If SRLG 101 drained, drain w ended"));
            assertThat(ask("drain end w --dry-run").out()).startsWith("No harm: of 1 policy, 1 moves.");
            await().atMost(Metro.PATIENCE)
                    .until(() -> ask("policy history a").out().contains("the drain w"));
        } finally {
            assertThat(ask("drain end w").out()).isEqualTo("Ended w.\n");
        }
        assertThat(ask("audit --kind drain --name w").out())
                .contains("deleted drain w", "created drain w", "reason: optics");
    }

    @Test
    void whatTheWorkWouldCutIsSaidLoudly() throws IOException {
        assertThat(ask("policy put a pe1 pe3 --color 1 --wait --timeout 2m").rows())
                .anyMatch(row -> row.startsWith("Confirmed 16023"));
        Run ending = ask("drain put edge --nodes pe3 --dry-run --exit-code");
        ending.assertFailed(ExitCode.HARM, "THE WORK WILL CUT 1 policy from or to a drained router");
        assertThat(ending.out()).startsWith("HARM: of 1 policy, none moves; the work would cut off 1.");
        try {
            Run stuck = ask("drain put spur --links pe3--agg3 --wait --timeout 0s --json");

            assertThat(stuck.exitCode()).isEqualTo(ExitCode.NOT_INSTALLED);
            assertThat(stuck.err()).contains("THE WORK WILL CUT 1 policy with no path off the drain: a");
            assertThat(stuck.out().lines())
                    .last()
                    .asString()
                    .startsWith("{\"error\":{\"code\":\"TIMEOUT\"")
                    .contains("NOT CLEAR (1 staying)");
            assertThat(ask("policy get a").out()).contains("STAYS ON DRAIN spur", "Stays on    the drain spur");
            assertThat(ask("import --dry-run "
                                    + Files.writeString(
                                            folder.resolve("export"),
                                            ask("export").out()))
                            .rows())
                    .contains("Drains: 0 created, 0 updated, 0 deleted, 1 unchanged.");
        } finally {
            ask("drain end spur");
        }
    }
}
