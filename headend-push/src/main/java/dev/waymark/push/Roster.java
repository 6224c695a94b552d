package dev.waymark.push;

import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.HeadendStatus.Protocol;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Which protocol is chosen for each router, and how its connection last fared. Routers go by whatever name they were given. */
final class Roster {
    private record Event(Timestamp time, String problem) {}

    private final Map<String, Protocol> chosen = new LinkedHashMap<>();
    private final Map<String, Protocol> chosenByName = new HashMap<>();
    private final Map<String, Event> events = new HashMap<>();
    private Function<String, Optional<String>> directory = name -> Optional.empty();

    void follow(Function<String, Optional<String>> names) {
        directory = names;
        chosenByName.clear();
        chosen.forEach((node, protocol) -> chosenByName.putIfAbsent(nameOrAsGiven(node), protocol));
        for (String node : chosen.keySet()) {
            Event early = events.remove(node);
            if (early != null) {
                events.put(nameOrAsGiven(node), early);
            }
        }
    }

    Optional<String> name(String node) {
        return directory.apply(node);
    }

    void assign(String node, Protocol protocol) {
        Protocol before = chosenByName.putIfAbsent(nameOrAsGiven(node), protocol);
        if (before != null) {
            throw WaymarkException.badRequest(
                    Text.quoted(node) + " is configured as a headend twice, for " + before + " and for " + protocol);
        }
        chosen.put(node, protocol);
    }

    Set<String> assigned() {
        return chosenByName.keySet();
    }

    Protocol protocolOf(String headend) {
        return chosenByName.getOrDefault(headend, Protocol.AGENT);
    }

    /** The router has connected, with an empty problem, or is lost. */
    void changed(String node, String problem) {
        events.put(nameOrAsGiven(node), new Event(Timestamps.fromMillis(System.currentTimeMillis()), problem));
    }

    void note(String node, String problem) {
        events.merge(
                nameOrAsGiven(node),
                new Event(Timestamp.getDefaultInstance(), problem),
                (before, now) -> new Event(before.time, problem));
    }

    HeadendStatus.Builder status(String headend, boolean connected) {
        HeadendStatus.Builder status = HeadendStatus.newBuilder()
                .setNode(headend)
                .setProtocol(protocolOf(headend))
                .setConnected(connected);
        Event last = events.get(headend);
        if (last != null && last.time.getSeconds() != 0) {
            status.setSince(last.time);
        }
        return connected
                ? status
                : status.setProblem(last == null ? "it has not connected" : Reports.shortened(last.problem));
    }

    private String nameOrAsGiven(String node) {
        return directory.apply(node).orElse(node);
    }
}
