package dev.waymark.igp.ospf.listener;

import dev.waymark.api.v1.Source;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.SourceStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells the operator where the listener stands, and what keeps it from going further. */
final class Diagnosis {
    /** It must outlast the hello interval of a router whose timers are not the listener's. */
    private static final Duration LEAST_MEMORY = Duration.ofSeconds(60);

    private record Complaint(IpAddress from, int packetType, String text, Instant at) {}

    private final Circuit circuit;
    private final OspfSettings settings;
    private @Nullable Complaint complaint;

    Diagnosis(Circuit circuit) {
        this.circuit = circuit;
        settings = circuit.settings();
    }

    void refused(IpAddress from, int packetType, String text, Instant now) {
        complaint = new Complaint(from, packetType, text, now);
        circuit.status().error(text);
    }

    void accepted(IpAddress from, int packetType) {
        if (complaint != null && complaint.from.equals(from) && complaint.packetType == packetType) {
            complaint = null;
        }
    }

    void report(Neighbours neighbours, View view, OwnLsas own, Instant now) {
        SourceStatus status = circuit.status();
        status.neighbours(neighbours.all().stream().map(Diagnosis::describe).toList());
        if (view.isSynchronised() && neighbours.any(Neighbour::isCurrent)) {
            status.enter(Source.State.SYNCHRONISED, warning(neighbours));
        } else if (view.isSynchronised()) {
            Neighbour restarting = neighbours.all().stream()
                    .filter(Neighbour::isAdjacent)
                    .findFirst()
                    .orElseThrow();
            status.enter(Source.State.RESTARTING, restarting + " is in a graceful restart, and the view is kept");
        } else if (!own.isClear()) {
            status.enter(
                    Source.State.SYNCHRONISING,
                    "the area has LSAs with the listener's router ID " + settings.routerId()
                            + ", and it is finding out whether their owner is alive");
        } else {
            Neighbour furthest = neighbours.all().stream()
                    .max(Comparator.comparing(Neighbour::state))
                    .orElse(null);
            if (furthest != null && furthest.state().floods()) {
                status.enter(Source.State.SYNCHRONISING, progress(furthest, now));
            } else {
                status.enter(Source.State.CONNECTING, obstacle(neighbours, furthest, now));
            }
        }
    }

    private static Source.Neighbour describe(Neighbour neighbour) {
        String role = neighbour.isDesignated() ? "/DR" : neighbour.isBackup() ? "/Backup" : "";
        return Source.Neighbour.newBuilder()
                .setId(IpAddress.v4((int) neighbour.id).toString())
                .setAddress(neighbour.address.toString())
                .setState(neighbour.state().label + role + (neighbour.grace() == null ? "" : ", restarting"))
                .build();
    }

    private static String warning(Neighbours neighbours) {
        for (Neighbour neighbour : neighbours.all()) {
            Exchange exchange = neighbour.exchange();
            if (exchange != null && exchange.lacksOpaqueCapability()) {
                return neighbour + " lacks the opaque capability, so no SR or TE data comes through it";
            }
        }
        return "";
    }

    private String progress(Neighbour neighbour, Instant now) {
        Exchange exchange = Objects.requireNonNull(neighbour.exchange());
        if (neighbour.state() == NeighbourState.FULL) {
            return neighbour + " is Full, but may not know the whole area yet";
        }
        if (!isStalled(exchange, now)) {
            return "";
        }
        int unanswered = exchange.requests().size();
        return neighbour
                + (unanswered > 0
                        ? " has not sent " + unanswered + " LSAs that were requested"
                        : " has stopped describing its database")
                + ": the link may drop large packets";
    }

    private boolean isStalled(Exchange exchange, Instant now) {
        return now.isAfter(exchange.progressAt().plus(settings.deadInterval()));
    }

    private String obstacle(Neighbours neighbours, @Nullable Neighbour furthest, Instant now) {
        if (complaint != null && now.isBefore(complaint.at.plus(LEAST_MEMORY).plus(settings.deadInterval()))) {
            boolean aboutIt = furthest == null || furthest.address.equals(complaint.from);
            return aboutIt
                    ? complaint.text
                    : obstacle(neighbours, now, Objects.requireNonNull(furthest)) + "; " + complaint.text;
        }
        if (furthest == null) {
            return "no OSPFv" + settings.version() + " hello has been heard on "
                    + circuit.port().name();
        }
        return obstacle(neighbours, now, furthest);
    }

    private String obstacle(Neighbours neighbours, Instant now, Neighbour neighbour) {
        Exchange exchange = neighbour.exchange();
        if (!neighbours.hasSpoken()) {
            return "it is making sure that no router on the LAN has its router ID";
        }
        if (exchange != null) {
            return isStalled(exchange, now)
                    ? neighbour + " does not answer database descriptions: check its MTU against " + circuit.mtu()
                            + ", and its network type"
                    : "it is starting the exchange with " + neighbour;
        }
        if (neighbour.isDeaf()) {
            String key = settings.keys().isEmpty() ? "" : ", and that it accepts the listener's first key";
            return neighbour + " does not hear the listener: check its filters" + key;
        }
        if (neighbour.state() == NeighbourState.INIT) {
            return neighbour + " has not answered yet";
        }
        if (neighbour.seemsPointToPoint()) {
            return neighbour + " " + Rejection.differs("the network type", "point-to-point", "broadcast");
        }
        return neighbours.any(each -> each.priority() > 0)
                ? "the LAN has no DR yet, or the DR does not hear the listener"
                : "the LAN has no DR: every router on it has priority 0";
    }
}
