package dev.waymark.push.gribi;

import dev.waymark.api.v1.ControllerMessage.Instruction;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.push.Connection;
import dev.waymark.push.Headends;
import dev.waymark.push.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The side of a connection that faces {@link Headends}, which calls it from other threads. */
final class Programmer implements Connection {
    private final Context context;
    private final Headends headends;
    private final Table table;
    private final Consumer<String> hangUp;
    private final Session session;
    private final Wishes wishes;
    private final Entries entries;
    private boolean complete;
    private long lastSweep;

    Programmer(Context context, Headends headends, String headend, Table table, Consumer<String> hangUp) {
        this.context = context;
        this.headends = headends;
        this.table = table;
        this.hangUp = hangUp;
        List<String> names = new ArrayList<>();
        for (HeadendReport report : headends.installed(headend).toList()) {
            if (table.recognise(report.getInstalled())) {
                names.add(report.getName());
            }
        }
        // What it sends from now on runs on this thread, and so after this constructor.
        session = headends.open(
                this, HeadendStatus.Protocol.GRIBI, context.target().node(), names);
        wishes = new Wishes(context, session, headend);
        entries = new Entries(context, session, table, wishes);
    }

    @Override
    public void admitted(String headend) {}

    @Override
    public boolean isReady() {
        return true;
    }

    @Override
    public void send(Instruction instruction) {
        context.thread().execute(() -> entries.carryOut(instruction));
    }

    @Override
    public void complete() {
        context.thread().execute(() -> {
            complete = true;
            sweep();
        });
    }

    @Override
    public void end(Ending ending, String reason) {
        context.thread().execute(() -> hangUp.accept(reason));
    }

    void tick() {
        if (headends.isPushing()) {
            entries.retry();
        }
        if (complete && context.hasPassed(context.pace().retry().first(), lastSweep)) {
            sweep();
        }
    }

    Optional<Destination> drift(Inventory inventory) {
        return table.routes.drift(inventory);
    }

    void close(String reason) {
        session.close(reason);
    }

    private void sweep() {
        lastSweep = context.now();
        if (headends.isPushing()) {
            table.sweep(wishes);
        }
    }
}
