package dev.waymark.push.gribi;

import dev.waymark.push.Headends;
import java.util.List;

/** Dials the routers that take gRIBI, and keeps each as {@link Headends} wants it. */
public final class GribiClient implements AutoCloseable {
    private final List<Dialer> dialers;

    /**
     * Dials none of the routers yet. They must be {@linkplain Headends#assign assigned} to gRIBI.
     *
     * @param epoch at least 1, and higher than that of any controller before this one
     */
    public GribiClient(List<Target> targets, long epoch, Headends headends, Outlook outlook) {
        this(targets, epoch, headends, outlook, Pace.DEFAULT);
    }

    GribiClient(List<Target> targets, long epoch, Headends headends, Outlook outlook, Pace pace) {

        dialers = targets.stream()
                .map(target -> new Dialer(target, epoch, outlook, pace, headends))
                .toList();
    }

    public void start() {
        dialers.forEach(Dialer::start);
    }

    /** The routers keep what they have. */
    @Override
    public void close() {
        dialers.forEach(Dialer::stop);
        dialers.forEach(Dialer::awaitStop);
    }
}
