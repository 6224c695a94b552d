package dev.waymark.push.pcep.session;

import dev.waymark.api.v1.ControllerMessage.Instruction;
import dev.waymark.api.v1.RouterEntry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The newest instruction for one entry, and how far it has got. */
final class Job {
    final String name;
    final Goal goal;
    final List<Claim> claims;
    /** Null for a removal. */
    final @Nullable RouterEntry entry;
    /** The instruction's ID, until it is answered. */
    @Nullable
    Long unanswered;

    /** What the router is to act on by {@link #due}. With none, that is the earliest time to try again. */
    @Nullable
    Move awaited;

    long due;
    /** The SRP-ID of the awaited move, or 0. */
    long operation;
    /** The moves of the present try. */
    int moves;
    /** The tries since the instruction, or since the entry was last right for long. */
    int tries;
    /** Why the entry is not in place, as last told. */
    String problem = "";

    Job(Instruction instruction, Peer peer) {
        entry = instruction.hasInstall() ? instruction.getInstall() : null;
        name = entry == null ? instruction.getRemove() : entry.getName();
        goal = entry == null ? new Goal.Absent() : Goal.of(entry, peer);
        claims = goal instanceof Goal.Own own ? Claim.of(own.candidate()) : List.of();
        unanswered = instruction.getId();
    }

    /** Whether the router is to report a new LSP for it. */
    boolean isCreating() {
        return awaited != null && awaited.kind() == Move.Kind.CREATE;
    }
}
