package dev.waymark.push.pcep.session;

import dev.waymark.push.pcep.message.ErrorCode;
import dev.waymark.push.pcep.message.Message;
import dev.waymark.push.pcep.message.Messages;
import dev.waymark.push.pcep.message.Open;
import dev.waymark.push.pcep.message.PcepObject;
import dev.waymark.push.pcep.message.Rejection;
import dev.waymark.push.pcep.message.Report;
import dev.waymark.push.pcep.message.Request;
import dev.waymark.push.pcep.message.Wire;
import dev.waymark.wire.MalformedException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A PCE's message in a few words. */
final class Words {
    private Words() {}

    static String of(Message message) {
        try {
            return switch (message.type()) {
                case Message.OPEN ->
                    "open " + Open.Timers.read(message.objects().get(0)).keepalive();
                case Message.KEEPALIVE -> "keepalive";
                case Message.CLOSE -> "close " + message.objects().get(0).body().byteAt(3);
                case Message.NOTIFICATION -> "notification";
                case Message.ERROR -> error(message);
                case Message.REPLY -> reply(message);
                default -> operation(message);
            };
        } catch (MalformedException | Rejection e) {
            throw new AssertionError(e);
        }
    }

    private static String error(Message message) throws MalformedException {
        ErrorCode code = Messages.complaints(message).get(0).code();
        return "error " + code.type() + "/" + code.value()
                + Request.readAll(message).stream()
                        .map(request -> " for " + request.id())
                        .collect(Collectors.joining());
    }

    private static String reply(Message message) throws MalformedException, Rejection {
        String reply = "reply " + Request.readAll(message).get(0).id() + ": ";
        PcepObject answer = message.objects().get(1);
        if (answer.objectClass() == PcepObject.NO_PATH) {
            return reply + "no path " + answer.body().byteAt(answer.body().size() - 1);
        }
        return reply + Report.read(List.of(lspOne(), answer)).routes().get(0);
    }

    /** Updates and initiations have the grammar of reports, but some need no ERO. */
    private static String operation(Message message) throws MalformedException, Rejection {
        List<PcepObject> objects = new ArrayList<>(message.objects());
        objects.add(Wire.decode(Wire.message(10, Wire.ero())).objects().get(0));
        Report report = Report.read(objects);
        String bindings = report.bindings().added().isEmpty()
                ? ""
                : " bound to " + report.bindings().added();
        if (message.type() == Message.UPDATE) {
            return report.delegated()
                    ? "update " + report.id() + " " + report.routes().get(0) + bindings
                    : "return " + report.id();
        } else if (report.id() == 0) {
            return "create " + report.name() + " " + report.routes().get(0) + bindings;
        }
        return (objects.get(0).body().byteAt(3) == 1 ? "remove " : "adopt ") + report.id();
    }

    private static PcepObject lspOne() {
        return Wire.decode(Wire.message(10, Wire.lsp(1, 0, ""))).objects().get(0);
    }
}
