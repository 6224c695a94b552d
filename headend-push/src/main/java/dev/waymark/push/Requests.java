package dev.waymark.push;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import java.util.List;

/** What routers may ask of the controller. A method may take as long as a search does, and throws {@code WaymarkException}. */
public interface Requests {
    /**
     * A router's own policy, whose path it leaves to the controller.
     *
     * @param name as the router knows it; any text that is unique at the router
     * @param color 0 if the router does not say
     * @param request from the router to its endpoint
     * @param labels the stack that it has now, if any, which stays while it is valid and as good as any
     * @param sids the same on SRv6
     */
    record Delegation(String name, int color, PathRequest request, List<Integer> labels, List<String> sids) {}

    /** The proved path for a request, which nothing remembers. */
    Path compute(PathRequest request);

    /**
     * Keeps a path computed for as long as the router wants, or changes what it wants. While there is a path it comes as an install of
     * the entry {@link #entryName}, and when there no longer is one, as a removal.
     *
     * @param node the router's name or ID
     */
    void delegate(String node, Delegation delegation);

    /** Forgets a delegation, so that the entry's removal follows. */
    void revoke(String node, String name);

    /** Forgets all of a router's delegations, as when its session ends. */
    void revokeAll(String node);

    /**
     * Holds all of a router's policies and requests to the MSD that it gave in its session, where that is below the IGP's or the IGP has
     * none. The limit outlasts the session, so call it before {@link Headends#open} each time.
     *
     * @param msd 0 for no limit of its own
     */
    void limit(String node, Dataplane dataplane, int msd);

    /** The name of the entry for a delegation. No stored policy has such a name. */
    static String entryName(String delegation) {
        return "delegated:" + delegation;
    }
}
