package dev.waymark.controller.policy;

import com.google.protobuf.Timestamp;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Elements;
import dev.waymark.path.outage.Parts;
import java.util.stream.Stream;

/** What can be checked of a drain without a topology. */
final class DrainRules {
    private static final int MOST_NAMED = 1000;
    private static final int LONGEST_REASON = 500;

    private DrainRules() {}

    /** The drain as it is declared, with no status. */
    static Drain checked(Drain drain) {
        Fields.checkName("drain", drain.getName());
        Fields.require(Parts.count(elements(drain)) > 0, "a drain needs links, nodes or srlgs");
        Parts.validate(elements(drain));
        if (drain.getReason().length() > LONGEST_REASON) {
            throw WaymarkException.tooLarge("the reason may have at most " + LONGEST_REASON + " characters");
        }
        Drain declared = declared(drain);
        Fields.requireKnown("drain", declared);
        return declared;
    }

    static Drain declared(Drain drain) {
        return drain.toBuilder().clearStatus().build();
    }

    static Drain stored(Drain declared, Timestamp since) {
        return declared.toBuilder()
                .setStatus(Drain.Status.newBuilder().setSince(since))
                .build();
    }

    /** Every search for a policy has to exclude them all. */
    static void requireRoom(Stream<Drain> all) {
        if (all.mapToInt(drain -> Parts.count(elements(drain))).sum() > MOST_NAMED) {
            throw WaymarkException.tooLarge(
                    "all drains together may name at most " + MOST_NAMED + " links, routers and SRLGs");
        }
    }

    static Elements elements(Drain drain) {
        return Elements.newBuilder()
                .addAllLinks(drain.getLinksList())
                .addAllNodes(drain.getNodesList())
                .addAllSrlgs(drain.getSrlgsList())
                .build();
    }
}
