package dev.waymark.push.pcep.session;

import dev.waymark.api.v1.HeadendMessage.Answer;
import dev.waymark.api.v1.HeadendMessage.Update;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.push.Session;
import dev.waymark.push.pcep.message.Sid;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Tells the controller what has become of its instructions. */
final class Outcomes {
    private final Session session;
    private final Function<String, HeadendReport> lastTold;
    private final Lsps lsps;

    Outcomes(Session session, Function<String, HeadendReport> lastTold, Lsps lsps) {
        this.session = session;
        this.lastTold = lastTold;
        this.lsps = lsps;
    }

    void found(String entry) {
        session.found(entry);
    }

    /** Answers a job's instruction, or corrects the answer. An empty problem is a success. */
    void tell(Job job, String problem) {
        RouterEntry entry = job.entry;
        String refusal = problem;
        Optional<RouterEntry> kept = problem.isEmpty() ? Optional.empty() : kept(job.name);
        // The traffic is better off with the list than with none, but the policy must not pass for protected.
        if (problem.isEmpty() && entry != null && entry.getPolicy().hasBypass()) {
            refusal = "the router has the list, but PCEP cannot carry its bypass for a failure of the egress";
            kept = Optional.of(entry.toBuilder()
                    .setPolicy(entry.getPolicy().toBuilder().clearBypass())
                    .build());
        }
        Long instruction = job.unanswered;
        job.unanswered = null;
        job.problem = problem;
        if (instruction != null) {
            Answer.Builder answer = Answer.newBuilder().setId(instruction).setRefusal(refusal);
            kept.ifPresent(answer::setKept);
            session.answer(answer.build());
        } else if (entry != null) {
            Update.Builder update = Update.newBuilder().setEntry(entry).setRefusal(refusal);
            kept.ifPresent(update::setKept);
            session.update(update.build());
        } else if (problem.isEmpty()) {
            session.removed(job.name);
        }
    }

    /** What the router confirmed before, if it still reports that. */
    private Optional<RouterEntry> kept(String name) {
        RouterEntry before = lastTold.apply(name).getInstalled();
        List<Sid> route = Goal.route(before.getPolicy().getSegmentsList());
        return before.hasPolicy() && lsps.of(name).stream().anyMatch(lsp -> lsp.shows(route) && lsp.report.isUp())
                ? Optional.of(before)
                : Optional.empty();
    }
}
