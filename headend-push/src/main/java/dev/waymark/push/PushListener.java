package dev.waymark.push;

import dev.waymark.api.v1.ControllerMessage;
import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.api.v1.HeadendReport;

/** Hears, in order, what happens on the headends' streams. It is called under a lock, so it must not block. */
public interface PushListener {
    /** For headends to which no router connects. */
    PushListener DEAF = new PushListener() {
        @Override
        public void reported(HeadendReport report) {}

        @Override
        public void pushed(ControllerMessage.Instruction instruction) {}

        @Override
        public void answered(HeadendMessage.Answer answer) {}
    };

    /** A report has changed. One with neither an installed entry nor a refusal says that there is nothing left to remember. */
    void reported(HeadendReport report);

    void pushed(ControllerMessage.Instruction instruction);

    void answered(HeadendMessage.Answer answer);

    /** A router has acknowledged what a change led to. */
    default void converged(Origin origin) {}

    /** A router has connected, or is lost. */
    default void connectionChanged(String headend) {}
}
