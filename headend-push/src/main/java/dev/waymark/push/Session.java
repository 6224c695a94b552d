package dev.waymark.push;

import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.api.v1.HeadendMessage.Answer;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.RouterEntry;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A protocol's side of one connection. Any thread may call it, and after the end nothing has an effect. */
public final class Session {
    private final Headends headends;
    final Connection connection;
    final HeadendStatus.Protocol protocol;
    final String claimedName;
    final Outbox outbox;

    /** Its router's name in the topology; null while the topology has none. */
    @Nullable
    String headend;

    Session(
            Headends headends,
            Connection connection,
            HeadendStatus.Protocol protocol,
            String node,
            Collection<String> installed) {
        this.headends = headends;
        this.connection = connection;
        this.protocol = protocol;
        claimedName = node;
        outbox = new Outbox(connection, installed);
    }

    /** Answers an instruction. False if it has no such ID open, or answers out of the order that the connection keeps. */
    public boolean answer(Answer answer) {
        return headends.answered(this, answer);
    }

    /** Corrects the answer to an entry's newest install: the router has lost the entry, or has now installed it after all. */
    public void update(HeadendMessage.Update update) {
        headends.updated(this, update);
    }

    /** Corrects the refusal of an entry's removal: the router has now removed it after all. */
    public void removed(String entry) {
        headends.removed(this, entry);
    }

    /** What the router should have now, by name, whether or not it has been sent. The map is a copy. */
    public Map<String, RouterEntry> desired() {
        return headends.desired(this);
    }

    /** The router has an entry that it did not name at the start. If that is not wanted, its removal follows. */
    public void found(String entry) {
        headends.found(this, entry);
    }

    /** The router no longer has an entry that it named, so that no removal need wait to be sent. */
    public void gone(String entry) {
        headends.gone(this, entry);
    }

    /** The connection is ready again. */
    public void resume() {
        headends.reconcile(this);
    }

    /** The connection is over. What the router confirmed is remembered. */
    public void close(String reason) {
        headends.closed(this, reason);
    }
}
