package dev.waymark.push.pcep.session;

import static dev.waymark.push.pcep.message.Wire.DELEGATED;
import static dev.waymark.push.pcep.message.Wire.ENABLED;
import static dev.waymark.push.pcep.message.Wire.REMOVED;
import static dev.waymark.push.pcep.message.Wire.SYNC;
import static dev.waymark.push.pcep.message.Wire.UP;
import static dev.waymark.push.pcep.message.Wire.ero;
import static dev.waymark.push.pcep.message.Wire.hex;
import static dev.waymark.push.pcep.message.Wire.lsp;
import static dev.waymark.push.pcep.message.Wire.message;
import static dev.waymark.push.pcep.message.Wire.metric;
import static dev.waymark.push.pcep.message.Wire.named;
import static dev.waymark.push.pcep.message.Wire.object;
import static dev.waymark.push.pcep.message.Wire.srp;
import static dev.waymark.push.pcep.session.Bench.entry;
import static dev.waymark.push.pcep.session.Bench.report;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.push.Requests;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelegationsTest {
    private static final int OFFERED = DELEGATED | ENABLED | UP;
    private static final String ENTRY = Requests.entryName("blue");
    private static final String DELAY = metric(0x10, 0, 12, 0);

    private final Bench bench =
            Bench.standard(List.of(), report(0, 2, OFFERED | SYNC, "blue", ero(16002, 17003), DELAY));

    @Test
    void aDelegatedLspThatIsRightIsNotTouchedAndThenFollowsTheController() {
        assertThat(bench.delegations.get("blue"))
                .isEqualTo(new Requests.Delegation(
                        "blue",
                        0,
                        PathRequest.newBuilder()
                                .setFrom("pe1")
                                .setTo("192.0.2.3")
                                .setMinimize(PathRequest.Objective.DELAY)
                                .build(),
                        List.of(16002, 17003),
                        List.of()));
        assertThat(bench.status(ENTRY)).isEqualTo("installed [16002, 17003]");
        assertThat(bench.heard()).isEmpty();

        assertThat(hex(bench.wants(entry(ENTRY, 16003)).messages().get(0))).endsWith(ero(16003) + DELAY);
        assertThat(bench.says(report(1, 2, OFFERED, "", ero(16003))).status(ENTRY))
                .isEqualTo("installed [16003]");
        assertThat(bench.calls).containsExactly("delegate blue");
    }

    @Test
    void newConstraintsAreDelegatedAnew() {
        bench.says(report(0, 2, OFFERED, "blue", ero(16002, 17003), metric(0x10, 1, 11, 10)));
        assertThat(bench.delegations.get("blue").request())
                .extracting(PathRequest::getMinimize, PathRequest::getMaxSegments)
                .containsExactly(PathRequest.Objective.IGP, 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {UP, DELEGATED | REMOVED})
    void anLspThatIsTakenBackOrRemovedIsForgottenAndSentNothing(int flags) {
        assertThat(bench.says(report(0, 2, flags, "blue", ero(16002, 17003)))
                        .pass(60)
                        .heard())
                .isEmpty();
        assertThat(bench.calls).containsExactly("delegate blue", "revoke blue");
        assertThat(bench.status(ENTRY)).isEqualTo("nothing");
    }

    @Test
    void theEndOfTheSessionEndsItsDelegations() {
        assertThat(bench.drops().delegations).isEmpty();
    }

    @Test
    void withNoPathTheLspIsEmptiedAndNeverRemovedAndTheSameListIsSentAgain() {
        bench.withdraws(ENTRY)
                .says(report(0, 2, OFFERED, "", ero(16002, 17003)))
                .wants(entry(ENTRY, 16002, 17003));
        assertThat(bench.heard()).containsExactly("update 2 []", "update 2 [16002, 17003]");
        assertThat(bench.status(ENTRY)).isEqualTo("nothing");
        assertThat(bench.says(report(2, 2, OFFERED, "", ero(16002, 17003))).status(ENTRY))
                .startsWith("installed");
    }

    @ParameterizedTest
    @EnumSource(names = {"NO_PATH", "NOT_FOUND"})
    void aStackThatComesWithADelegationIsEmptiedIfThereIsNoPath(Failure.Code why) {
        bench.paths = request -> {
            throw new WaymarkException(why, "cut off");
        };
        assertThat(bench.says(report(0, 3, OFFERED, "red", ero(16009))).heard()).containsExactly("update 3 []");
    }

    @Test
    void anLspThatItsOperatorHasShutStaysShut() {
        bench.says(report(0, 3, DELEGATED, "red", ero()));
        assertThat(hex(bench.messages().get(0))).contains(lsp(3, DELEGATED, ""));
    }

    @Test
    void aConstraintThatCannotBeHeldReturnsTheDelegationOnce() {
        String disjoint =
                report(0, 2, OFFERED, "blue", object(40, 0x10, "00000000 00020001 c0000201"), ero(16002, 17003), DELAY);
        assertThat(bench.says(disjoint, disjoint).heard()).containsExactly("error 20/1", "return 2");
        assertThat(bench.delegations).isEmpty();
        assertThat(bench.log)
                .containsExactly(
                        "the delegation of \"blue\" is declined: Waymark does not support an association with other paths");
    }

    @Test
    void soDoAnRsvpLspAndOneThatTheControllerRefuses() {
        bench.paths = request -> {
            throw WaymarkException.tooLarge("too many");
        };
        bench.says(
                message(10, lsp(3, OFFERED, named("rsvp", 1, 3)), object(7, 0x10, "0108c00002032000")),
                report(0, 4, OFFERED, "red", ero()));
        assertThat(bench.heard()).containsExactly("error 20/1", "return 3", "error 20/1", "return 4");
    }

    @Test
    void twoLspsOfOneNameAreTwoDelegations() {
        assertThat(bench.says(report(0, 3, OFFERED, "blue", ero())).heard()).containsExactly("update 3 [16002, 17003]");
        assertThat(bench.delegations).containsOnlyKeys("blue", "blue#3");
    }

    @Test
    void aSlowControllerHearsOnlyTheNewestOfManyChanges() {
        bench.stalled = true;
        for (int bound = 1; bound <= 100; bound++) {
            bench.says(
                    report(0, 2, OFFERED, "blue", ero(16002, 17003), metric(0x10, 1, 1, bound)),
                    report(0, 3, OFFERED, "brief" + bound, ero()),
                    report(0, 3, REMOVED, ""));
        }
        bench.stalled = false;
        assertThat(bench.run().calls).hasSize(3).containsOnly("delegate blue");
        assertThat(bench.delegations.get("blue").request().getBounds().getIgp()).isEqualTo(100);
    }

    @Test
    void theRemovalThatFollowsARevocationDoesNotEmptyAnLspThatIsDelegatedAgain() {
        bench.says(report(0, 2, UP, "", ero(16002, 17003)), report(0, 2, OFFERED, "", ero(16002, 17003)));
        assertThat(bench.calls).containsExactly("delegate blue", "revoke blue", "delegate blue");
        assertThat(bench.heard()).isEmpty();
        assertThat(bench.status(ENTRY)).isEqualTo("installed [16002, 17003]");
    }

    @Test
    void newConstraintsThatNoPathMeetsEmptyTheLsp() {
        bench.paths = request -> {
            throw new WaymarkException(Failure.Code.NO_PATH, "too far");
        };
        assertThat(bench.says(report(0, 2, OFFERED, "", ero(16002, 17003), metric(0x10, 1, 1, 1)))
                        .heard())
                .containsExactly("update 2 []");
    }

    @Test
    void theOldStackIsNotSentToAnLspThatNowHasAnotherEndpoint() {
        bench.stalled = true;
        bench.paths = request -> Bench.path(16004);
        bench.says(report(0, 2, REMOVED, ""), message(10, srp(0, 1), lsp(3, OFFERED, named("blue", 0, 4)), ero()));
        assertThat(bench.pass(10).heard()).isEmpty();

        bench.stalled = false;
        assertThat(bench.run().heard()).containsExactly("update 3 [16004]");
    }

    @Test
    void aConstraintCountsThoughItsReportRepeatsNoOtherAndIsDeclinedEachTimeThatItComesBack() {
        String joins = report(0, 2, OFFERED, "", object(40, 0x10, "00000000 00020001 c0000201"), ero(16002, 17003));
        String leaves = report(0, 2, OFFERED, "", object(40, 0x10, "00000001 00020001 c0000201"), ero(16002, 17003));
        assertThat(bench.says(joins).heard()).containsExactly("error 20/1", "return 2");

        assertThat(bench.says(leaves).delegations.get("blue").request().getMinimize())
                .isEqualTo(PathRequest.Objective.DELAY);
        assertThat(bench.says(joins).heard()).containsExactly("error 20/1", "return 2");
    }
}
