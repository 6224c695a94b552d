package dev.waymark.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.controller.cli.command.ExitCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What-if and sweep on files. */
class WhatIfCommandsTest {
    static final String METRO = " -f ../examples/metro.yaml --policies ../examples/policies.yaml";

    @TempDir
    private Path folder;

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    private Run onFigure6(String command) throws IOException {
        return Run.line(command + " -f ../examples/egress-mpls.yaml --policies " + file("p.yaml", """
                policies:
                  - {name: vpn, color: 1, path: {from: PE3, to: PE5, protectEgress: true}}
                  - {name: tight, color: 2, path: {from: PE4, to: PE6, bounds: {hops: 4}}}"""));
    }

    @Test
    void aFailedEgressShowsWhatProtectionCarries() throws IOException {
        assertThat(onFigure6("what-if --fail-nodes PE5")).isEqualTo(new Run(0, """
                HARM: of 2 policies, 1 is cut off; egress protection carries 1 meanwhile.
                If router PE5 failed.

                vpn (PE3 to PE5, color 1) IS CUT OFF
                  before     1055  via P7  IGP 30  TE 30  delay 0ms  3 hops
                  after      no path: its own headend or endpoint is down
                  meanwhile  egress protection carries its traffic

                Until the network has converged:
                EGRESS  PLANE  PLR  PROTECTOR  REPAIR             COVERS          POLICIES
                PE5     mpls   P8   PE6        1006 2066 via P11  203.0.113.5/32  vpn
                """, ""));
    }

    @Test
    void lostBoundsAndRepairsAreShownWithWhatIsLeft() throws IOException {
        assertThat(onFigure6("what-if --fail-links P9--P10").rows())
                .containsSubsequence(
                        "tight (PE4 to PE6, color 2) BREAKS, and loses its bounds",
                        " after no MPLS path from PE4 to PE6: the least hop count is 5, and the bound is 4",
                        " unbounded 1006 via P9 IGP 50 TE 50 delay 0ms 5 hops");
        assertThat(onFigure6("what-if --fail-links P11--PE6").rows())
                .startsWith("HARM: of 2 policies, 2 break, 1 loses its protection; 1 egress repair lost.")
                .endsWith("PE5 mpls P8 it has no path to PE6");
        assertThat(onFigure6("what-if --fail-links P8--P11").rows())
                .contains(
                        "vpn (PE3 to PE5, color 1) keeps its path", " stays 1055 via P7 IGP 30 TE 30 delay 0ms 3 hops")
                .anyMatch(row -> row.matches(" repair at P8: 1006 2066 via P11 -> .* 2066 via P7"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --set-igp agg1--agg2=11                | 0  | No harm: of 5 policies, none moves.
            --fail-links pe1--agg2                 | 0  | No harm: of 5 policies, 2 move; delay rises by up to 0.55ms.
            --set-delay pe3--agg3=1.1ms            | 0  | No harm: of 5 policies, 3 shift; delay rises by up to 1ms.
            --set-delay pe3--agg3=1.1ms --one-way  | 0  | No harm: of 5 policies, none moves.
            --drain-links pe3--agg3                | 11 | HARM: of 5 policies, 3 stay on a drain.
            --fail-nodes pe3 --limit 1             | 11 | HARM: of 5 policies, 3 are cut off.
            """)
    void theVerdictIsTheFirstLineAndTheExitCode(String changes, int exitCode, String verdict) {
        Run run = Run.line("what-if --exit-code " + changes + METRO);

        assertThat(run.rows()).startsWith(verdict);
        assertThat(run.exitCode()).isEqualTo(exitCode);
    }

    @Test
    void flagsAddToAFileOfChanges() throws IOException {
        Path changes = file("c.yaml", "{fail: {srlgs: [101]}, metrics: [{link: pe1--agg2, te: 7}], limit: 1}");

        Run run = Run.line("what-if --fail-links pe2--agg1 --changes " + changes + METRO);

        assertThat(run)
                .isEqualTo(
                        Run.line("what-if -n 1 --fail-srlgs 101 --fail-links pe2--agg1 --set-te pe1--agg2=7" + METRO));
        assertThat(run.rows())
                .contains("If link pe2--agg1 and SRLG 101 failed, link pe1--agg2 at TE 7.")
                .endsWith("And 4 more; raise --limit to see them.");
        Run.line("what-if --changes " + file("c.yaml", "fail: {routers: [pe1]}") + METRO)
                .assertFailed(ExitCode.BAD_INPUT, "c.yaml: line 1", "\"routers\"");
    }

    @Test
    void drainsAndGroupsComeFromFilesToo() throws IOException {
        Path drains = file("d.yaml", "drains: [{name: works, links: [pe1--agg2]}]");
        assertThat(Run.line("what-if --undrain works --drains " + drains + METRO)
                        .rows())
                .startsWith("No harm: of 5 policies, 2 move.", "If drain works ended.");
        Path groups = file("g.yaml", "groups: [{name: west, egress: pe2, protector: pe1}]");
        assertThat(Run.line("what-if --fail-nodes pe2 --groups " + groups + METRO)
                        .rows())
                .anyMatch(row -> row.startsWith("pe2 mpls agg1 pe1 "));
    }

    @Test
    void aSweepRanksAllFailuresAndJudgesThoseThatItDoesNotShow() {
        assertThat(Run.line("sweep -n 2 --exit-code" + METRO)).isEqualTo(new Run(ExitCode.HARM, """
                HARM: 13 of 20 single failures would break a policy, or take its bounds, protection or disjointness.
                19 would be felt by some of the 5 policies with a path.

                RANK  FAILURE        POLICIES                ADDED DELAY  WORST HIT
                1     router agg3    3 break, 2 are cut off  -            bulk,trading,voice,feed-a,feed-b
                2     link pe3:agg3  3 break                 -            bulk,trading,voice

                And 17 more; raise --limit to see them.
                `what-if --fail-nodes agg3` has the details of the first.
                """, ""));
    }

    @Test
    void theFailureOfAPolicysOwnEndIsNoHarmInASweep() throws IOException {
        Run run = Run.line("sweep --exit-code --failures node -f ../examples/metro.yaml --policies "
                + file("p.yaml", "policies: [{name: a, color: 1, path: {from: pe1, to: pe2}}]"));

        assertThat(run.out()).startsWith("No harm: none of 8 single failures").contains("1 is cut off");
        assertThat(run.exitCode()).isZero();
    }
}
