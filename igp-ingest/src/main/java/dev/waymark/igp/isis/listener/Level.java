package dev.waymark.igp.isis.listener;

import dev.waymark.api.v1.Source;
import dev.waymark.igp.isis.LspEntry;
import dev.waymark.igp.isis.LspId;
import dev.waymark.igp.isis.TlvType;
import dev.waymark.topology.SystemId;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.source.SourceStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One level while its adjacencies last: which PDUs it accepts, and when its database is whole enough to be used. */
final class Level {
    /** When the database is complete, a flood that is under way gets this much quiet to end in, but no more than the longest wait. */
    private static final Duration QUIET = Duration.ofMillis(200);

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

    /** Three of the usual intervals between CSNPs, and six between retransmissions. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final int number;
    private final Circuit circuit;
    private final Authentication keys;
    private final View view;
    private final Update update;
    final OwnLsp own;
    private final Set<SystemId> signSnps = new HashSet<>();
    private List<Neighbour> up = List.of();
    private Instant lastNews;
    private Instant lastIncomplete;
    private Instant lastProgress;
    private @Nullable String keyProblem;
    private @Nullable String missingKey;

    Level(int number, Circuit circuit, View view, Instant now) {
        this.number = number;
        this.circuit = circuit;
        this.view = view;
        keys = circuit.keys(number);
        own = new OwnLsp(number, circuit);
        update = new Update(number, circuit, view.database, own);
        lastNews = now;
        lastIncomplete = now;
        lastProgress = now;
    }

    void receiveLsp(Neighbour from, Pdu pdu, Instant now) throws MalformedException {
        LspEntry lsp = pdu.intactLsp();
        if (lsp.sequence() == 0) {
            circuit.status.count(SourceStatus.Counter.REJECTED);
            return;
        }
        // ISO 10589 strips a purge of all its TLVs, the password too.
        boolean bare = lsp.isPurge() && !keys.isCryptographic() && !pdu.has(TlvType.AUTHENTICATION);
        String failure = bare ? null : keys.problem(pdu);
        if (failure != null && own.hasOurShape(pdu, lsp) && !view.isInUse()) {
            // The listener's own, from before a change of key (RFC 5304 section 2.1).
            failure = null;
        }
        if (failure != null) {
            fail("level-" + number + " LSP " + lsp.id() + " " + failure);
            update.verify(lsp.id(), now);
        } else if (!keys.permits(pdu, lsp.isPurge())) {
            circuit.status.count(SourceStatus.Counter.REJECTED);
            update.acknowledge(lsp);
        } else {
            if (keys.isOff() && lsp.id().equals(LspId.of(from.id())) && !lsp.isPurge()) {
                missingKey =
                        pdu.has(TlvType.AUTHENTICATION) ? "the LSP of " + from.id() + " " + keys.mismatch(pdu) : null;
            }
            if (update.receive(pdu, lsp, now)) {
                lastNews = now;
                lastProgress = now;
            }
        }
    }

    /** Many routers sign LSPs and leave SNPs unsigned. That is put up with until a router has shown that it signs them. */
    void receiveSnp(Neighbour from, Pdu pdu, Instant now) throws MalformedException {
        Snp snp = Snp.read(pdu);
        if (!snp.source().equals(from.id()) || from.hello().restarting() || (circuit.isLan() && snp.range() == null)) {
            return;
        }
        boolean checked = !keys.isOff() && (pdu.has(TlvType.AUTHENTICATION) || signSnps.contains(from.id()));
        String failure = checked ? keys.problem(pdu) : null;
        if (failure != null) {
            fail("the level-" + number + " " + pdu.type() + " of " + from.id() + " " + failure);
            return;
        }
        if (checked) {
            signSnps.add(from.id());
        }
        update.receive(snp, checked || !keys.isCryptographic(), now);
        if (snp.range() != null) {
            lastProgress = now;
        }
    }

    private void fail(String problem) {
        keyProblem = problem;
        circuit.refuse(SourceStatus.Counter.AUTHENTICATION_FAILED, problem);
    }

    void tick(List<Neighbour> neighbours, Instant now) {
        up = neighbours.stream().filter(Neighbour::isUp).toList();
        signSnps.removeIf(
                id -> neighbours.stream().noneMatch(neighbour -> neighbour.id().equals(id)));
        view.database.age(now);
        if (up.isEmpty() || isRestarting()) {
            lastProgress = now;
        }
        if (up.isEmpty()) {
            lastIncomplete = now;
            return;
        }
        update.tick(now);
        if (view.isInUse() && update.requests.isStuck(PATIENCE, now)) {
            circuit.status.error("level " + number + " is out of step: " + awaited());
            view.suspend(PATIENCE);
        }
        if (update.requests.isEmpty() && view.isInUse()) {
            keyProblem = null;
        }
        if (!view.isInUse() && awaited() != null) {
            lastIncomplete = now;
        } else if (view.isInUse()
                || !now.isBefore(lastNews.plus(QUIET))
                || !now.isBefore(lastIncomplete.plus(LONGEST_WAIT))) {
            view.publish(up);
            // Without the key, the routers would refuse the LSP and log that.
            if (missingKey == null) {
                own.tick(Profile.facing(up, circuit), now);
            }
        }
    }

    /** What the database lacks; null if a router has described all that it holds, and all of that is here. */
    private @Nullable String awaited() {

        String awaited;
        if (isRestarting()) {
            awaited = "the end of the neighbour's restart";
        } else if (!update.isDescribed()) {
            awaited = "a full set of CSNPs" + (circuit.isLan() ? " from the DIS" : "");
        } else if (!update.requests.isEmpty()) {
            awaited = update.requests.toString();

        } else if (up.stream().noneMatch(neighbour -> view.hasLspOf(neighbour.id()))) {
            awaited = "the neighbour's own LSP";
        } else {
            return null;
        }
        String cause = keyProblem != null ? keyProblem : missingKey;
        return "it waits for " + awaited + (cause == null ? "" : "; " + cause);
    }

    private boolean isRestarting() {
        return up.stream().allMatch(neighbour -> neighbour.hello().restarting());
    }

    /** Whether only a new adjacency would bring what is missing. No PDU asks for a CSNP, and many routers send theirs only once. */
    boolean isStalled(Instant now) {
        return !view.isInUse() && keyProblem == null && !now.isBefore(lastProgress.plus(PATIENCE));
    }

    /** There is an adjacency that is up. */
    Condition condition() {
        if (!view.isInUse()) {
            return new Condition(Source.State.SYNCHRONISING, Objects.requireNonNullElse(awaited(), ""));
        }
        List<String> notes = new ArrayList<>();
        view.narrowNeighbour()
                .ifPresent(id -> notes.add(
                        id + " advertises only narrow metrics, which carry no SIDs: set its metric style to wide"));
        if (missingKey != null) {
            notes.add("LSPs are not verified: " + missingKey);
        }
        return new Condition(Source.State.SYNCHRONISED, String.join("; ", notes));
    }
}
