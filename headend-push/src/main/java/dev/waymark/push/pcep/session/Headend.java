package dev.waymark.push.pcep.session;

import com.google.common.collect.Maps;
import dev.waymark.api.v1.ControllerMessage.Instruction;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.push.Connection;
import dev.waymark.push.Session;
import dev.waymark.push.pcep.message.ErrorCode;
import dev.waymark.push.pcep.message.Message;
import dev.waymark.push.pcep.message.Messages;
import dev.waymark.push.pcep.message.PcepObject;
import dev.waymark.push.pcep.message.Rejection;
import dev.waymark.push.pcep.message.Report;
import dev.waymark.wire.MalformedException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A router from the time that its session is up: it reports its LSPs, and is then the controller's headend. */
final class Headend {
    /** How long a router may fall silent without ending its synchronisation, and how long it may go on afterwards. */
    private static final Duration PATIENCE = PeerSettings.LONGEST_SYNC_WAIT;

    private final Peer peer;
    private final Context context;
    private final Consumer<String> hangUp;
    private final Lsps lsps;
    private final Questions questions;
    private final Delegations delegations;
    private final Intake intake;
    private @Nullable Session session;
    private @Nullable Installer installer;
    private boolean limited;
    private boolean synchronised;
    private long quietAt;
    private long latestStart;
    private boolean ended;

    Headend(Peer peer, Context context, Consumer<String> hangUp) {
        this.peer = peer;
        this.context = context;
        this.hangUp = hangUp;
        lsps = new Lsps(peer.dialect);
        questions = new Questions(peer, context);
        delegations = new Delegations(peer, context, this::announce);
        intake = new Intake(peer.window());
    }

    void start() {
        quietAt = context.after(peer.open.stateful() ? PATIENCE : Duration.ZERO);
        context.headends().note(peer.settings.node(), "its session is up, and it is reporting its LSPs");
        Map<Dataplane, Integer> depths = Maps.toMap(
                List.of(Dataplane.MPLS, Dataplane.SRV6),
                plane -> peer.open.depths().containsKey(plane) ? peer.depth(plane) : 0);
        context.ask(
                requests -> {
                    depths.forEach((dataplane, depth) -> requests.limit(peer.settings.node(), dataplane, depth));
                    return true;
                },
                done -> limited = true,
                failure -> hangUp.accept("its MSD cannot be recorded: " + failure.getMessage()));
    }

    void asked(Message request) throws MalformedException {
        questions.asked(request);
    }

    void notified(Message notification) throws MalformedException {
        Messages.cancelled(notification).forEach(questions::cancelled);
    }

    void complained(Message error) throws MalformedException {
        for (Messages.Complaint complaint : Messages.complaints(error)) {
            boolean answered = false;
            for (long operation : complaint.operations()) {
                answered |= installer != null && installer.refused(operation, complaint.code());
            }
            if (!answered) {
                context.log().accept("it sent " + complaint.code());
            }
        }
        makeRoom();
    }

    void reported(Message message) throws MalformedException {
        if (!peer.open.stateful()) {
            peer.send(Messages.error(ErrorCode.NOT_STATEFUL));
            return;
        }
        for (List<PcepObject> objects : Report.split(message)) {
            try {
                take(Report.read(objects));
            } catch (Rejection e) {
                context.log().accept(e.getMessage());
                peer.send(Messages.error(e.code()));
            }
            if (lsps.isOverfull()) {
                peer.send(Messages.TOO_MUCH_STATE);
                hangUp.accept("it reports more than the limit of " + Lsps.MOST + " LSPs or " + (Lsps.MOST_OCTETS >> 20)
                        + " MiB");
                return;
            }
        }
        makeRoom();
    }

    /** Replies go before instructions, since FRR asks for a path for each of Waymark's own LSPs, and takes whichever comes last. */
    void tick() {
        if (installer != null) {
            installer.tick();
            makeRoom();
        } else if (session == null
                && limited
                && ((context.hasCome(quietAt) && !questions.isBusy())
                        || (synchronised && context.hasCome(latestStart)))) {
            List<String> own =
                    lsps.all().stream().filter(lsp -> lsp.own).map(Lsp::entry).toList();
            session =
                    context.headends().open(new Instructions(), HeadendStatus.Protocol.PCEP, peer.settings.node(), own);
        }
    }

    void end(String reason) {
        ended = true;
        if (session != null) {
            session.close(reason);
        }
        questions.end();
        delegations.end();
    }

    private void take(Report report) {
        if (report.endsSynchronisation() && !synchronised) {
            synchronised = true;
            quietAt = context.after(peer.syncWait());
            latestStart = context.after(PATIENCE);
        }
        boolean isNew = !lsps.has(report.id());
        Lsp lsp = report.id() == 0 ? null : lsps.apply(report);
        if (lsp == null) {
            return;
        }
        if (installer != null) {
            delegations.reported(lsp);
            installer.reported(report, lsp, isNew);
        } else if (session != null && lsp.own) {
            session.found(lsp.entry());
        } else if (isNew) {
            quietAt = context.after(synchronised ? peer.syncWait() : PATIENCE);
        }
        if (session != null && lsp.own && lsps.of(lsp.entry()).isEmpty()) {
            session.gone(lsp.entry());
        }
    }

    /** If the controller has no path for a delegation that it has taken, it answers this with a removal. */
    private void announce(String entry) {
        if (delegations.holds(entry)) {
            Objects.requireNonNull(session).found(entry);
        } else {
            Objects.requireNonNull(session).gone(entry);
        }
    }

    private void makeRoom() {
        if (installer != null && intake.reopens(installer.room())) {
            Objects.requireNonNull(session).resume();
        }
    }

    private void admitted(String name) {
        Outcomes outcomes = new Outcomes(
                Objects.requireNonNull(session), entry -> context.headends().report(name, entry), lsps);
        installer = new Installer(peer, lsps, delegations, outcomes, intake, context);
        questions.admitted();
        lsps.all().forEach(delegations::reported);
    }

    /** Makes each call of the controller an event of the session. */
    private final class Instructions implements Connection {
        @Override
        public void admitted(String headend) {
            later(() -> Headend.this.admitted(headend));
        }

        @Override
        public boolean isReady() {
            return intake.admits();
        }

        @Override
        public void send(Instruction instruction) {
            intake.sent();
            later(() -> {
                intake.taken();
                Objects.requireNonNull(installer).take(instruction);
                makeRoom();
            });
        }

        /** Every LSP of Waymark's is named to the controller, which asks for the removal of those that it does not want. */
        @Override
        public void complete() {}

        @Override
        public void end(Ending ending, String reason) {
            later(() -> hangUp.accept(reason));
        }

        private void later(Runnable event) {
            context.own().execute(() -> {
                if (!ended) {
                    event.run();
                }
            });
        }
    }
}
