package dev.waymark.push.gribi;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A next hop or group of Waymark's on the router. It never changes, so any number of routes and groups can use it. */
final class Shared {
    final boolean isGroup;
    final long id;

    /** Null for one that was found on the router, and is not as Waymark writes them. */
    final @Nullable Forwarding content;

    /** What it refers to: a group's next hops in the order of its weights, and then its backup. */
    final List<Shared> uses;

    int holders;
    boolean mayBeOnRouter;

    /** Null until it is first needed. */
    @Nullable
    CompletableFuture<Outcome> programming;

    Shared(boolean isGroup, long id, @Nullable Forwarding content, List<Shared> uses) {
        this.isGroup = isGroup;
        this.id = id;
        this.content = content;
        this.uses = uses;
    }

    boolean isInFib() {
        return programming != null && programming.isDone() && programming.join().ok();
    }

    @Override
    public String toString() {
        return content != null ? content.toString() : (isGroup ? "the group " : "the next hop ") + id;
    }
}
