package dev.waymark.controller.history;

import com.google.protobuf.Message;
import dev.waymark.api.v1.AuditEntry;
import dev.waymark.api.v1.PathChange;
import dev.waymark.db.audit.AuditLog;
import org.jspecify.annotations.Nullable;

/**
 * A path change that lacks what only the database knows: the path before it, and who made the edit.
 *
 * @param edit what an operator did to cause it
 */
record Draft(PathChange.Builder change, AuditLog.@Nullable Outcome edit) {
    static Draft of(PathChange.Cause cause, String reason) {
        return new Draft(PathChange.newBuilder().setCause(cause).setReason(reason), null);
    }

    Draft by(AuditEntry.Kind kind, String name, @Nullable Message after) {
        return new Draft(change, new AuditLog.Outcome(kind, name, after));
    }
}
