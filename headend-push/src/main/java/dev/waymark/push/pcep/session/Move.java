package dev.waymark.push.pcep.session;

import com.google.common.collect.Iterables;
import dev.waymark.push.pcep.message.Candidate;
import dev.waymark.push.pcep.message.Dialect;
import dev.waymark.push.pcep.message.Report;
import dev.waymark.push.pcep.message.Sid;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The next step from what a router has reported of an entry towards its goal.
 *
 * @param problem how the two differ
 */
record Move(Kind kind, @Nullable Lsp lsp, String problem) {
    enum Kind {
        /** The goal is reached. */
        NONE,
        /** Nothing that Waymark could send would help. */
        STUCK,
        /** The router may yet bring the LSP up, or remove another that is in its way. */
        WAIT,
        CREATE,
        UPDATE,
        /** Tells the router that a delegated LSP has no path. */
        EMPTY,
        ADOPT,
        REMOVE
    }

    private static final Move NONE = new Move(Kind.NONE, null, "");

    /**
     * Finds the move.
     *
     * @param held whether the entry is a delegation that Waymark has accepted
     */
    static Move towards(Goal goal, Set<Lsp> lsps, boolean held, Dialect dialect) {
        if (goal instanceof Goal.Impossible impossible) {
            return new Move(Kind.STUCK, null, impossible.reason());
        } else if (goal instanceof Goal.Own own) {
            return own(own.candidate(), lsps, dialect);
        }
        Lsp lsp = Iterables.getFirst(lsps, null);
        if (goal instanceof Goal.Delegated delegated) {
            return lsp == null || !held
                    ? new Move(Kind.STUCK, null, "the router no longer delegates the LSP")
                    : path(lsp, delegated.route(), Set.of());
        } else if (lsp != null && lsp.own) {
            return remove(lsp, dialect);
        }
        return lsp != null && held && lsp.hasPath() ? new Move(Kind.EMPTY, lsp, "") : NONE;
    }

    /** Whether the router has yet to act on the other move. */
    boolean repeats(Move other) {
        return kind == other.kind && Objects.equals(lsp, other.lsp);
    }

    /** An LSP that must be replaced goes first, since the new one may need its binding SID. */
    private static Move own(Candidate candidate, Set<Lsp> lsps, Dialect dialect) {
        Lsp kept = lsps.stream()
                .filter(lsp -> canBecome(lsp, candidate, dialect))
                .findFirst()
                .orElse(null);
        for (Lsp lsp : lsps) {
            if (!lsp.equals(kept)) {
                return remove(lsp, dialect);
            }
        }
        if (kept == null) {
            return new Move(Kind.CREATE, null, "the router does not report the LSP");
        }
        return kept.report.delegated() ? path(kept, candidate.route(), candidate.bindings()) : adopt(kept, dialect);
    }

    /** No update changes an LSP's colour, endpoint or data plane, nor in FRR its binding SID. */
    private static boolean canBecome(Lsp lsp, Candidate candidate, Dialect dialect) {
        Report report = lsp.report;
        return report.name().equals(candidate.name())
                && report.setupType() == candidate.setupType()
                && (report.endpoint() == null || report.endpoint().equals(candidate.endpoint()))
                && (dialect != Dialect.FRR || lsp.bindings().equals(candidate.bindings()));
    }

    private static Move path(Lsp lsp, List<Sid> route, Set<Sid> bindings) {
        Report report = lsp.report;
        if (!lsp.shows(route)) {
            return new Move(Kind.UPDATE, lsp, "the router reports " + lsp.describePath() + " in place of " + route);
        } else if (!lsp.bindings().containsAll(bindings)) {
            return new Move(
                    Kind.UPDATE,
                    lsp,
                    "the router has the list, but not the binding SID " + Iterables.getOnlyElement(bindings));
        } else if (lsp.own
                && report.colour() != 0
                && !report.name().equals(OwnName.of(lsp.name, report.colour()).toString())) {
            return new Move(
                    Kind.STUCK,
                    lsp,
                    "the router has given the LSP colour " + Integer.toUnsignedString(report.colour()));
        }
        return report.isUp()
                ? NONE
                : new Move(
                        Kind.WAIT,
                        lsp,
                        "the router has the list, but reports the LSP " + report.state()
                                + (report.error() == 0 ? "" : ": " + report.errorText()));
    }

    private static Move remove(Lsp lsp, Dialect dialect) {
        return lsp.report.delegated()
                ? new Move(Kind.REMOVE, lsp, "the router still has " + lsp.report.name())
                : adopt(lsp, dialect);
    }

    /** FRR delegates all its LSPs to its best PCE, and takes no request for one. */
    private static Move adopt(Lsp lsp, Dialect dialect) {
        return new Move(
                dialect.mayBeFrr() ? Kind.STUCK : Kind.ADOPT,
                lsp,
                "the router does not delegate " + lsp.report.name() + " to this PCE");
    }
}
