package dev.waymark.push.pcep.session;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.ControllerMessage.Instruction;
import dev.waymark.push.pcep.message.Bindings;
import dev.waymark.push.pcep.message.ErrorCode;
import dev.waymark.push.pcep.message.Operations;
import dev.waymark.push.pcep.message.Operations.Operation;
import dev.waymark.push.pcep.message.Report;
import dev.waymark.push.pcep.message.Sid;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Brings each entry's LSPs to what its instruction asks, one operation at a time, and keeps them there. */
final class Installer {
    /** FRR says that an LSP is up 3 s after it has. No newer list can follow while this one is awaited. */
    private static final Duration RISE = Duration.ofSeconds(6);

    private static final Duration FIRST_RETRY = Duration.ofSeconds(5);
    private static final int MOST_DOUBLINGS = 6;
    private static final Duration FORGIVEN = Duration.ofMinutes(10);
    private static final int MOST_MOVES = 8;

    private final Peer peer;
    private final Lsps lsps;
    private final Delegations delegations;
    private final Outcomes outcomes;
    private final Intake intake;
    private final Context context;
    private final Map<String, Job> jobs = new HashMap<>();
    private final Map<Long, Job> byOperation = new HashMap<>();
    /** Those that have something to do when they are due. */
    private final Set<Job> unsettled = new LinkedHashSet<>();
    /** Those that have something to send once there is room. */
    private final Set<Job> queued = new LinkedHashSet<>();

    /** Those that wait for another entry's LSP to go. */
    private final Set<Job> blocked = new LinkedHashSet<>();

    Installer(Peer peer, Lsps lsps, Delegations delegations, Outcomes outcomes, Intake intake, Context context) {
        this.intake = intake;
        this.peer = peer;
        this.lsps = lsps;
        this.delegations = delegations;
        this.outcomes = outcomes;
        this.context = context;
    }

    void take(Instruction instruction) {
        Job job = new Job(instruction, peer);
        job.due = context.after(Duration.ZERO);
        Job before = jobs.put(job.name, job);
        if (before != null) {
            unsettled.remove(before);
            queued.remove(before);
            blocked.remove(before);
            // An LSP that is being created must not be created twice.
            if (byOperation.remove(before.operation) != null && before.isCreating()) {
                await(job, Objects.requireNonNull(before.awaited), before.operation, before.due);
            }
        }
        advance(job);
        fill();
    }

    void reported(Report report, Lsp lsp, boolean isNew) {
        Job asked = byOperation.get(report.srpId());
        Job job = jobs.get(lsp.entry());
        if (job == null && isNew && lsp.own) {
            outcomes.found(lsp.entry());
        } else if (job != null && job.awaited != null) {
            advance(job);
        } else if (job != null && !queued.contains(job)) {
            review(job);
        }
        if (asked != null && asked.operation == report.srpId()) {
            answered(asked, report, asked.equals(job));
        }
        fill();
    }

    /** The router has answered an operation with a report that does not show it done. */
    private void answered(Job asked, Report report, boolean sameEntry) {
        if (report.error() != 0) {
            settle(asked, "the router refuses: " + report.errorText());
        } else if (!sameEntry && asked.isCreating()) {
            settle(asked, "the router has " + Text.quoted(report.name()) + " for the colour and endpoint");
        }
    }

    /** Whether the error is for an operation that is awaited. */
    boolean refused(long operation, ErrorCode code) {
        Job job = byOperation.get(operation);
        if (job != null) {
            settle(job, "the router refuses: " + code);
            fill();
        }
        return job != null;
    }

    void tick() {
        for (Job job :
                unsettled.stream().filter(job -> context.hasCome(job.due)).toList()) {
            if (job.awaited == null) {
                retry(job);
            } else if (job.operation == 0) {
                settle(job, next(job).problem());
            } else {
                settle(
                        job,
                        "after " + peer.settings.answerTimeout().toSeconds() + " s, "
                                + next(job).problem());
            }
            fill();
        }
    }

    /** How many more instructions could be begun at once. */
    int room() {
        return peer.window() - byOperation.size() - queued.size();
    }

    private boolean hasRoom() {
        return byOperation.size() < peer.window();
    }

    private void fill() {
        List.copyOf(blocked).forEach(this::advance);
        while (hasRoom() && !queued.isEmpty()) {
            Job job = queued.iterator().next();
            queued.remove(job);
            advance(job);
        }
    }

    private Move next(Job job) {
        boolean held = job.entry == null ? delegations.isSettled(job.name) : delegations.holds(job.name);
        Move move = Move.towards(job.goal, lsps.of(job.name), held, peer.dialect);
        return move.kind() == Move.Kind.CREATE && !job.isCreating()
                ? obstacle(job).orElse(move)
                : move;
    }

    /** The removal of the policy whose place a new one takes may need several moves, or come in a later instruction. */
    private Optional<Move> obstacle(Job job) {
        return job.claims.stream()
                .flatMap(claim -> holders(claim)
                        .map(other ->
                                new Move(Move.Kind.WAIT, null, other + " still has its " + claim + " on the router")))
                .findFirst();
    }

    private Stream<String> holders(Claim claim) {
        return Stream.concat(
                lsps.holding(claim).stream().map(Lsp::entry),
                byOperation.values().stream()
                        .filter(other -> other.isCreating() && other.claims.contains(claim))
                        .map(other -> other.name));
    }

    private void advance(Job job) {
        Move move = next(job);
        if (job.awaited != null && move.repeats(job.awaited)) {
            return;
        }
        blocked.remove(job);
        if (move.kind() == Move.Kind.NONE || move.kind() == Move.Kind.STUCK || ++job.moves > MOST_MOVES) {
            settle(job, move.problem());
        } else if (move.kind() == Move.Kind.WAIT) {
            await(job, move, 0, context.after(RISE));
            if (move.lsp() == null) {
                blocked.add(job);
            }
        } else if (job.operation == 0 && !hasRoom()) {
            job.awaited = null;
            unsettled.remove(job);
            queued.add(job);
        } else {
            Operation operation = operation(job, move);
            peer.send(operation.message());
            if (move.kind() == Move.Kind.EMPTY) {
                Objects.requireNonNull(move.lsp()).emptiedBy = operation.id();
                settle(job, "");
            } else {
                await(job, move, operation.id(), context.after(peer.settings.answerTimeout()));
            }
        }
    }

    private Operation operation(Job job, Move move) {
        Operations operations = peer.operations;
        Lsp lsp = move.lsp();
        if (lsp == null) {
            return operations.initiate(((Goal.Own) job.goal).candidate());
        } else if (move.kind() == Move.Kind.REMOVE) {
            return operations.remove(lsp.report);
        } else if (move.kind() == Move.Kind.ADOPT) {
            return operations.adopt(lsp.report);
        } else if (job.goal instanceof Goal.Own own) {
            Set<Sid> wanted = own.candidate().bindings();
            Set<Sid> stale = wanted.isEmpty() ? Set.of() : Sets.difference(lsp.bindings(), wanted);
            Bindings.Change change = new Bindings.Change(wanted, ImmutableSet.copyOf(Iterables.limit(stale, 16)));
            return operations.update(lsp.report, true, own.candidate().route(), change, List.of());
        }
        return operations.update(
                lsp.report,
                lsp.report.administrativelyUp(),
                job.goal instanceof Goal.Delegated delegated ? delegated.route() : List.of(),
                Bindings.Change.NONE,
                delegations.attributes(job.name));
    }

    private void await(Job job, Move move, long operation, long due) {
        byOperation.remove(job.operation);
        if (operation != 0) {
            byOperation.put(operation, job);
        }
        job.awaited = move;
        job.operation = operation;
        job.due = due;
        unsettled.add(job);
    }

    /** Ends a try. After a first one that succeeds, the next may follow at once. */
    private void settle(Job job, String problem) {
        byOperation.remove(job.operation);
        blocked.remove(job);
        job.awaited = null;
        job.operation = 0;
        job.moves = 0;
        boolean atOnce = problem.isEmpty() && job.tries == 0;
        job.due = context.after(
                atOnce ? Duration.ZERO : FIRST_RETRY.multipliedBy(1L << Math.min(job.tries, MOST_DOUBLINGS)));
        if (problem.isEmpty() && job.entry == null) {
            jobs.remove(job.name);
        }
        tell(job, problem);
    }

    /** The router has reported a change that nobody asked for. */
    private void review(Job job) {
        Move move = next(job);
        if (job.problem.isEmpty() && context.hasCome(job.due + FORGIVEN.toNanos())) {
            job.tries = 0;
        }
        if (job.entry == null && move.kind() == Move.Kind.NONE) {
            settle(job, "");
        } else if (job.problem.isEmpty() || move.kind() == Move.Kind.NONE || move.kind() == Move.Kind.WAIT) {
            tell(job, move.problem());
        } else {
            // The refusal stands, but the router may have lost what it had kept.
            tell(job, job.problem);
        }
    }

    /** A delegation that has changed is due a new instruction, and the old list may even lead to another endpoint. */
    private void retry(Job job) {
        boolean outdated = delegations.holds(job.name) && !delegations.isSettled(job.name);
        if (!context.headends().isPushing() || !hasRoom() || !intake.isIdle() || outdated) {
            return;
        }
        Move.Kind kind = next(job).kind();
        if (kind == Move.Kind.STUCK || kind == Move.Kind.WAIT) {
            job.due = context.after(FIRST_RETRY);
        } else {
            job.tries++;
            advance(job);
        }
    }

    private void tell(Job job, String problem) {
        if (problem.isEmpty() || job.goal instanceof Goal.Impossible) {
            unsettled.remove(job);
        } else {
            unsettled.add(job);
        }
        outcomes.tell(job, problem);
    }
}
