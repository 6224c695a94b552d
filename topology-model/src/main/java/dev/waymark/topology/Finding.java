package dev.waymark.topology;

import com.google.common.base.Enums;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.FindingList;
import dev.waymark.api.v1.FindingList.Severity;
import dev.waymark.topology.address.IpAddress;

/**
 * Something wrong or unusual in the input, and what was done about it.
 *
 * @param router who advertised it: a name, or the router ID or system ID; empty where no router is to blame
 * @param object the LSP, LSA, prefix, link or file
 */
public record Finding(Code code, String router, String object, String problem, String action) {
    public enum Code {
        /** A capture is cut short or damaged, or holds frames that cannot be read. */
        CAPTURE_INCOMPLETE(Severity.WARNING),
        MALFORMED_PACKET(Severity.ERROR),
        BAD_CHECKSUM(Severity.ERROR),
        MALFORMED_TLV(Severity.ERROR),
        /** Well formed, but a rule of the RFC says to ignore it. */
        IGNORED_ADVERTISEMENT(Severity.WARNING),
        /** An encoding from a draft that the RFC changed or dropped. */
        DRAFT_ENCODING(Severity.INFO),
        /** Valid, but beyond what Waymark computes. */
        UNSUPPORTED(Severity.WARNING),
        INVALID_LABEL_BLOCK(Severity.ERROR),
        /** Two prefixes have one index. */
        SID_COLLISION(Severity.ERROR),
        /** One prefix has two indexes. */
        PREFIX_SID_MISMATCH(Severity.ERROR),
        /** One router has two uses for a label. */
        LABEL_COLLISION(Severity.ERROR),
        INDEX_OUTSIDE_SRGB(Severity.ERROR),
        ALGORITHM_NOT_ADVERTISED(Severity.WARNING),
        FLEX_ALGO_UNDEFINED(Severity.WARNING),
        DUPLICATE_ROUTER_ID(Severity.ERROR),
        DUPLICATE_NAME(Severity.WARNING),
        ONE_WAY_ADJACENCY(Severity.WARNING);

        private final Severity severity;

        Code(Severity severity) {
            this.severity = severity;
        }

        public Severity severity() {
            return severity;
        }
    }

    /** For the later of two routers, in the snapshot's order, that have one router ID. */
    public static Finding duplicateRouterId(IpAddress routerId, String first, String later) {
        return new Finding(
                Code.DUPLICATE_ROUTER_ID,
                later,
                "router ID " + routerId,
                first + " has it too",
                "they stay two routers");
    }

    /** Refuses a code that is unknown. */
    public static Finding of(FindingList.Entry entry) {
        Code code = Enums.getIfPresent(Code.class, entry.getCode())
                .toJavaUtil()
                .orElseThrow(() ->
                        WaymarkException.badRequest(Text.quoted(entry.getCode()) + " is not the code of a finding"));
        return new Finding(code, entry.getRouter(), entry.getObject(), entry.getProblem(), entry.getAction());
    }

    public FindingList.Entry toMessage() {
        return FindingList.Entry.newBuilder()
                .setCode(code.name())
                .setSeverity(code.severity())
                .setRouter(router)
                .setObject(object)
                .setProblem(problem)
                .setAction(action)
                .build();
    }

    @Override
    public String toString() {
        return (router.isEmpty() ? "" : router + ": ") + object + ": " + problem + "; " + action;
    }
}
