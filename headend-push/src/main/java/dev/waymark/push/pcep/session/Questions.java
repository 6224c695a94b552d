package dev.waymark.push.pcep.session;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.push.pcep.message.Constraints;
import dev.waymark.push.pcep.message.ErrorCode;
import dev.waymark.push.pcep.message.Message;
import dev.waymark.push.pcep.message.Messages;
import dev.waymark.push.pcep.message.Messages.NoPath;
import dev.waymark.push.pcep.message.Metric;
import dev.waymark.push.pcep.message.Rejection;
import dev.waymark.push.pcep.message.Request;
import dev.waymark.push.pcep.message.Sid;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Answers a router's path requests (RFC 5440 section 6.4), one at a time and in their order. */
final class Questions {
    static final int MOST_WAITING = Lsps.MOST;

    private record Question(Request request, PathRequest path, List<Metric> asked) {}

    private final Peer peer;
    private final Context context;
    private final Map<Long, Question> waiting = new LinkedHashMap<>();
    private boolean busy;
    private boolean admitted;
    /** The topology may only be late, and FRR never asks again after a NO-PATH. */
    private boolean waitsForTopology;

    Questions(Peer peer, Context context) {
        this.peer = peer;
        this.context = context;
    }

    void asked(Message message) throws MalformedException {
        List<Request> requests = Request.readAll(message);
        if (requests.isEmpty()) {
            peer.send(Messages.error(ErrorCode.NO_RP));
        }
        for (Request request : requests) {
            try {
                Question question = read(request);
                if (waiting.size() < MOST_WAITING) {
                    waiting.put(request.id(), question);
                } else {
                    noPath(question, NoPath.UNAVAILABLE, "too many requests are waiting");
                }
            } catch (Rejection e) {
                context.log().accept("request " + request.id() + " is refused: " + e.getMessage());
                peer.send(Messages.error(e.code(), request));
            }
        }
        next();
    }

    void cancelled(Request request) {
        waiting.remove(request.id());
    }

    /** The topology has the router. */
    void admitted() {
        admitted = true;
        waitsForTopology = false;
        next();
    }

    /** Whether an answer is on its way. */
    boolean isBusy() {
        return busy;
    }

    void end() {
        waiting.clear();
    }

    private Question read(Request request) throws MalformedException, Rejection {
        if (request.id() == 0) {
            throw new Rejection(ErrorCode.UNKNOWN_REQUEST, "no request has that ID");
        }
        Dataplane dataplane = request.setupType()
                .dataplane()
                .orElseThrow(() -> new Rejection(ErrorCode.UNSUPPORTED_SETUP_TYPE, "it is not for Segment Routing"));
        Request.Ends ends = request.ends();
        Optional<String> obstacle = request.bidirectional()
                ? Optional.of("Waymark does not support bidirectional paths")
                : peer.obstacle(dataplane, ends.destination());
        if (obstacle.isPresent()) {
            throw new Rejection(ErrorCode.UNSUPPORTED_PARAMETER, obstacle.get());
        }
        Constraints constraints = Constraints.read(request.objects(), false);
        int announced = peer.open.depths().getOrDefault(dataplane, 0);
        if (announced != 0 && constraints.request().getMaxSegments() > announced) {
            throw new Rejection(ErrorCode.BEYOND_MSD, "it allows more segments than the MSD of " + announced);
        }
        IpAddress source = ends.source();
        String from =
                source == null || source.equals(peer.settings.address()) ? peer.settings.node() : source.toString();
        return new Question(
                request.withoutObjects(),
                peer.request(constraints, from, ends.destination(), dataplane),
                asked(constraints.metrics()));
    }

    /** FRR would put the path's value in the place of its own bound. */
    private List<Metric> asked(List<Metric> metrics) {
        return metrics.stream()
                .filter(metric -> metric.computed() && !(metric.bound() && peer.dialect.mayBeFrr()))
                .toList();
    }

    private void next() {
        if (busy || waitsForTopology || waiting.isEmpty()) {
            return;
        }
        Question question = waiting.values().iterator().next();
        boolean early = !admitted;
        busy = true;
        context.ask(
                requests -> requests.compute(question.path),
                path -> finish(question, () -> reply(question, path)),
                failure -> {
                    if (early
                            && EnumSet.of(Failure.Code.NOT_FOUND, Failure.Code.UNAVAILABLE)
                                    .contains(failure.code())) {
                        busy = false;
                        waitsForTopology = !admitted;
                        next();
                    } else {
                        finish(question, () -> noPath(question, reason(failure), failure.getMessage()));
                    }
                });
    }

    private void finish(Question question, Runnable answer) {
        busy = false;
        if (waiting.remove(question.request.id(), question)) {
            answer.run();
        }
        next();
    }

    private void reply(Question question, Path path) {
        List<Sid> route = Goal.route(path.getSegmentsList());
        Optional<String> obstacle =
                route.isEmpty() ? Optional.of("the list is empty") : peer.tooDeep(question.path.getDataplane(), route);
        if (obstacle.isPresent()) {
            noPath(question, NoPath.UNMET_CONSTRAINTS, obstacle.get());
        } else {
            List<Metric> values = question.asked.stream()
                    .map(metric -> metric.of(path))
                    .distinct()
                    .toList();
            peer.send(Messages.reply(question.request, route, values));
        }
    }

    private void noPath(Question question, NoPath reason, String why) {
        context.log()
                .accept("request " + question.request.id() + " to " + question.path.getTo() + " has no path: " + why);
        peer.send(Messages.reply(question.request, reason));
    }

    private static NoPath reason(WaymarkException failure) {
        return switch (failure.code()) {
            case NO_PATH, BAD_REQUEST -> NoPath.UNMET_CONSTRAINTS;
            case NOT_FOUND ->
                failure.getMessage().startsWith("from:") ? NoPath.UNKNOWN_SOURCE : NoPath.UNKNOWN_DESTINATION;
            default -> NoPath.UNAVAILABLE;
        };
    }
}
