package dev.waymark.push.pcep.session;

import dev.waymark.api.v1.ControllerMessage;
import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.push.PushListener;

/** A listener for tests that look at the reports themselves. */
public final class Unheard implements PushListener {
    @Override
    public void reported(HeadendReport report) {}

    @Override
    public void pushed(ControllerMessage.Instruction instruction) {}

    @Override
    public void answered(HeadendMessage.Answer answer) {}
}
