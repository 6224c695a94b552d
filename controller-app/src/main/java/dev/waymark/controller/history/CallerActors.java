package dev.waymark.controller.history;

import dev.waymark.controller.access.Caller;
import dev.waymark.db.audit.Actors;
import org.springframework.stereotype.Component;

/** Names the caller of the present request in the audit log. */
@Component
class CallerActors implements Actors {
    @Override
    public Actor current() {
        Caller caller = Caller.current();
        return new Actor(caller.name(), caller.address());
    }
}
