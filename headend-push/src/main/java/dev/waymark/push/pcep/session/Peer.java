package dev.waymark.push.pcep.session;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.push.pcep.message.Candidate;
import dev.waymark.push.pcep.message.Constraints;
import dev.waymark.push.pcep.message.Dialect;
import dev.waymark.push.pcep.message.Message;
import dev.waymark.push.pcep.message.Open;
import dev.waymark.push.pcep.message.Operations;
import dev.waymark.push.pcep.message.SetupType;
import dev.waymark.push.pcep.message.Sid;
import dev.waymark.topology.address.IpAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** A router as its settings and its Open describe it, and what it can be sent. */
final class Peer {
    /** pathd reads nine hops of an ERO, and drops the rest without a word. */
    private static final int FRR_DEPTH = 9;
    /** pathd cuts a name to this, after which it no longer matches. */
    private static final int FRR_NAME_LENGTH = 63;

    /** pathd answers each with three reports, and loses whatever does not fit in its socket's buffer. */
    private static final int FRR_WINDOW = 32;

    private static final int WINDOW = 256;
    private static final Duration SYNC_WAIT = Duration.ofSeconds(5);
    private static final Duration FRR_SYNC_WAIT = Duration.ofSeconds(1);

    final PeerSettings settings;
    final Open open;
    final Dialect dialect;
    final Operations operations;
    private final Line line;

    Peer(PeerSettings settings, Open open, Line line) {
        this.settings = settings;
        this.open = open;
        this.line = line;
        dialect = settings.dialect().with(open);
        operations = new Operations(dialect, open.takesPolicyAssociation());
    }

    void send(Message message) {
        line.send(message);
    }

    /** How many operations may await its report. */
    int window() {
        return dialect.mayBeFrr() ? FRR_WINDOW : WINDOW;
    }

    /** Its MSD; 0 if it sets none. */
    int depth(Dataplane dataplane) {
        int announced = open.depths().getOrDefault(dataplane, 0);
        return dialect.mayBeFrr() && (announced == 0 || announced > FRR_DEPTH) ? FRR_DEPTH : announced;
    }

    /** The controller knows the MSD, so only a limit of the request's own is in it. */
    PathRequest request(Constraints constraints, String from, IpAddress to, Dataplane dataplane) {
        PathRequest.Builder request = constraints.request().toBuilder();
        int depth = depth(dataplane);
        if (depth != 0 && request.getMaxSegments() > depth) {
            request.setMaxSegments(depth);
        }
        return request.setFrom(from)
                .setTo(to.toString())
                .setDataplane(dataplane)
                .build();
    }

    /** FRR holds a path that it got for a nameless request until it is corrected, so it is not kept waiting. */
    Duration syncWait() {
        return Objects.requireNonNullElse(settings.syncWait(), dialect == Dialect.FRR ? FRR_SYNC_WAIT : SYNC_WAIT);
    }

    /** Why it can be sent no path of a kind, if so. */
    Optional<String> obstacle(Dataplane dataplane, IpAddress endpoint) {
        if (!open.depths().containsKey(dataplane)) {
            return Optional.of(
                    "the router's Open does not announce " + (dataplane == Dataplane.SRV6 ? "SRv6" : "SR-MPLS"));
        }
        return dialect.mayBeFrr() && endpoint.ipv6()
                ? Optional.of("a path to an IPv6 endpoint makes FRR's pathd abort"
                        + (dialect == Dialect.AUTO ? "; set the dialect if the router is not FRR" : ""))
                : Optional.empty();
    }

    Optional<String> tooDeep(Dataplane dataplane, List<Sid> route) {
        int depth = depth(dataplane);
        return depth != 0 && route.size() > depth
                ? Optional.of("the list has " + route.size() + " segments, and the router takes at most " + depth)
                : Optional.empty();
    }

    /** Why it cannot be told to create a candidate path, if so. */
    Optional<String> cannotCreate(Candidate candidate) {
        if (!open.initiates() || !open.updates()) {
            return Optional.of("the router's Open does not allow PCE-initiated LSPs");
        }
        return Optional.ofNullable(
                switch (dialect) {
                    case AUTO -> "the router's Open shows no way to give it a colour; set its dialect, such as frr";
                    case STANDARD ->
                        open.takesPolicyAssociation()
                                ? null
                                : "the router's Open does not list the SR Policy association, which carries the colour";
                    case JUNIPER ->
                        candidate.endpoint().ipv6() || candidate.headend().ipv6()
                                ? "the juniper dialect is for IPv4 only"
                                : null;
                    case FRR ->
                        candidate.name().length() > FRR_NAME_LENGTH
                                ? "FRR keeps " + FRR_NAME_LENGTH + " characters of a name, and " + candidate.name()
                                        + " has more"
                                : null;
                    case CISCO -> null;
                });
    }

    Candidate candidate(
            String policy, int colour, IpAddress endpoint, Dataplane plane, List<Sid> route, Set<Sid> bindings) {
        return new Candidate(
                OwnName.of(policy, colour).toString(),
                policy,
                IpAddress.tryParse(settings.node()).orElse(settings.address()),
                colour,
                endpoint,
                line.localAddress(),
                settings.preference(),
                SetupType.of(plane),
                route,
                bindings);
    }
}
