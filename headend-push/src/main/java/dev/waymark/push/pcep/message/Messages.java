package dev.waymark.push.pcep.message;

import com.google.common.collect.Sets;
import dev.waymark.wire.MalformedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The messages of a session's upkeep, and the answers to requests. */
public final class Messages {
    public static final Message KEEPALIVE = Message.of(Message.KEEPALIVE);
    /** RFC 8231 section 6.1. */
    public static final Message TOO_MUCH_STATE = Message.of(
            Message.NOTIFICATION,
            PcepObject.of(PcepObject.NOTIFICATION, new Octets().u16(0).u8(4).u8(1)));

    private static final int ROUTER_CANCELS_REQUESTS = 0x0101;

    /** The reasons of a Close. */
    public enum Closing {
        UNEXPLAINED(1, "it gives no reason"),
        DEAD_TIMER(2, "its dead timer expired"),
        MALFORMED(3, "it got a malformed message"),
        UNKNOWN_REPLIES(4, "it got too many unknown replies"),
        UNKNOWN_MESSAGES(5, "it got too many unknown messages");

        private final int code;
        private final String meaning;

        Closing(int code, String meaning) {
            this.code = code;
            this.meaning = meaning;
        }
    }

    /** The flags of a NO-PATH-VECTOR TLV. */
    public enum NoPath {
        UNMET_CONSTRAINTS(0),
        UNAVAILABLE(0x1),
        UNKNOWN_DESTINATION(0x2),
        UNKNOWN_SOURCE(0x4);

        private final int flag;

        NoPath(int flag) {
            this.flag = flag;
        }
    }

    /** An error of a PCErr, with the SRP-IDs of the operations that it refuses. */
    public record Complaint(ErrorCode code, Set<Long> operations) {}

    private Messages() {}

    public static Message close(Closing reason) {
        return Message.of(Message.CLOSE, PcepObject.of(PcepObject.CLOSE, new Octets().u32(reason.code)));
    }

    public static String whyClosed(Message close) throws MalformedException {
        List<PcepObject> objects = close.all(PcepObject.CLOSE);
        long code = objects.isEmpty() ? 1 : objects.get(0).slice().u32() & 0xff;
        return Arrays.stream(Closing.values())
                .filter(reason -> reason.code == code)
                .map(reason -> reason.meaning)
                .findFirst()
                .orElse("reason " + code);
    }

    public static Message error(ErrorCode code) {
        return Message.of(Message.ERROR, code.write());
    }

    public static Message error(ErrorCode code, Request request) {
        return Message.of(Message.ERROR, request.parameters(), code.write());
    }

    public static Message error(ErrorCode code, Report report) {
        return Message.of(
                Message.ERROR, code.write(), PcepObject.of(PcepObject.LSP, new Octets().u32((long) report.id() << 12)));
    }

    /** RFC 8231 puts SRP objects before their errors. FRR puts them after. */
    public static List<Complaint> complaints(Message error) throws MalformedException {
        List<Complaint> complaints = new ArrayList<>();
        Set<Long> operations = new HashSet<>();
        for (PcepObject object : error.objects()) {
            if (object.objectClass() == PcepObject.SRP) {
                operations.add(object.slice().number(8) & 0xffff_ffffL);
            } else if (object.objectClass() == PcepObject.ERROR) {
                complaints.add(new Complaint(ErrorCode.read(object), Set.copyOf(operations)));
                operations.clear();
            }
        }
        if (!operations.isEmpty() && !complaints.isEmpty()) {
            Complaint last = complaints.remove(complaints.size() - 1);
            complaints.add(new Complaint(last.code, Set.copyOf(Sets.union(last.operations, operations))));
        }
        return complaints;
    }

    /** The requests that a PCNtf takes back. */
    public static List<Request> cancelled(Message notification) throws MalformedException {
        for (PcepObject object : notification.all(PcepObject.NOTIFICATION)) {
            if ((object.slice().u32() & 0xffff) == ROUTER_CANCELS_REQUESTS) {
                return Request.readAll(notification);
            }
        }
        return List.of();
    }

    public static Message reply(Request request, List<Sid> route, List<Metric> metrics) {
        List<PcepObject> objects = new ArrayList<>(List.of(request.parameters().asMandatory(), Ero.write(route)));
        if (request.wantsObjectiveFunction()) {
            objects.add(PcepObject.of(
                    PcepObject.OBJECTIVE_FUNCTION,
                    new Octets().u16(Constraints.MINIMUM_COST).u16(0)));
        }
        metrics.forEach(metric -> objects.add(metric.write()));
        return new Message(Message.REPLY, objects);
    }

    public static Message reply(Request request, NoPath reason) {
        Octets noPath = new Octets().u32(0);
        if (reason.flag != 0) {
            noPath.tlv(Tlvs.NO_PATH_VECTOR, new Octets().u32(reason.flag));
        }
        return Message.of(Message.REPLY, request.parameters().asMandatory(), PcepObject.of(PcepObject.NO_PATH, noPath));
    }
}
