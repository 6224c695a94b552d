package dev.waymark.push.gribi;

import com.google.common.collect.Comparators;
import dev.waymark.push.Headends;
import dev.waymark.push.gribi.proto.AFTType;
import dev.waymark.push.gribi.proto.GetRequest;
import dev.waymark.push.gribi.proto.GetResponse;
import dev.waymark.push.gribi.proto.ModifyRequest;
import dev.waymark.push.gribi.proto.ModifyResponse;
import dev.waymark.push.gribi.proto.SessionParameters;
import dev.waymark.push.gribi.proto.Uint128;
import java.time.Duration;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One Modify stream, without its I/O: parameters, election, Get, and then programming (gRIBI specification section 4). */
final class Conversation {
    private static final Logger LOG = LoggerFactory.getLogger(Conversation.class);
    private static final Duration LEAST_PATIENCE = Duration.ofSeconds(20);
    private static final SessionParameters PARAMETERS = SessionParameters.newBuilder()
            .setRedundancy(SessionParameters.ClientRedundancy.SINGLE_PRIMARY)
            .setPersistence(SessionParameters.AFTPersistence.PRESERVE)
            .setAckType(SessionParameters.AFTResultStatusType.RIB_AND_FIB_ACK)
            .build();

    interface Wire {
        void send(ModifyRequest request);

        void get(GetRequest request);

        /** Called once, and nothing after it. */
        void hangUp(String reason, boolean outranked);
    }

    /** What the router owes. It owes one thing at a time, besides the results of operations. */
    private enum Awaited {
        PARAMETERS("the session parameters"),
        ELECTION("the election ID"),
        GET("Get"),
        NOTHING("");

        final String question;

        Awaited(String question) {
            this.question = question;
        }
    }

    private final Context context;
    private final Headends headends;
    private final Wire wire;
    private final Operations operations;
    private Awaited awaited = Awaited.PARAMETERS;
    private @Nullable Inventory inventory;
    private @Nullable Programmer programmer;
    private long lastProgress;
    private long lastElection;
    private long lastGet;
    private long submittedBeforeGet;
    private boolean over;

    Conversation(Context context, Headends headends, Wire wire) {
        this.context = new Context(
                context.target(),
                context.epoch(),
                context.outlook(),
                context.pace(),
                context.clock(),
                task -> context.thread().execute(() -> guarded(task)));
        this.headends = headends;
        this.wire = wire;
        operations = new Operations(this.context, wire::send);
    }

    void start() {
        ask(Awaited.PARAMETERS);
        wire.send(ModifyRequest.newBuilder().setParams(PARAMETERS).build());
    }

    void received(ModifyResponse response) {
        guarded(() -> {
            if (response.hasSessionParamsResult() && awaited == Awaited.PARAMETERS) {
                announce();
            } else if (response.hasElectionId()) {
                elected(response.getElectionId());
            } else if (response.getResultCount() > 0) {
                lastProgress = awaited == Awaited.ELECTION ? context.now() : lastProgress;
                response.getResultList().forEach(operations::received);
            }
        });
    }

    void received(GetResponse response) {
        guarded(() -> {
            lastProgress = response.getEntryCount() > 0 ? context.now() : lastProgress;
            if (!Objects.requireNonNull(inventory).add(response)) {
                end("the network instance has more than the limit of " + Inventory.MOST_ENTRIES + " entries");
            }
        });
    }

    void getEnded() {
        guarded(() -> {
            awaited = Awaited.NOTHING;
            lastGet = context.now();
            if (programmer == null) {
                admit();
                return;
            }
            Inventory audited = Objects.requireNonNull(inventory);
            inventory = null;
            if (operations.submitted() == submittedBeforeGet) {
                programmer
                        .drift(audited)
                        .ifPresent(destination -> end(destination + " has changed on the router without Waymark"));
            }
        });
    }

    void tick() {
        guarded(() -> {
            Duration patience = Comparators.max(LEAST_PATIENCE, context.target().fibTimeout());
            if (awaited != Awaited.NOTHING && context.hasPassed(patience, lastProgress)) {
                end("no answer to " + awaited.question + " within " + Context.shown(patience));
                return;
            }
            operations.expire();
            if (programmer != null) {
                programmer.tick();
            } else if (awaited == Awaited.NOTHING) {
                admit();
            }
            if (awaited == Awaited.NOTHING) {
                check();
            }
        });
    }

    boolean isProgramming() {
        return programmer != null;
    }

    /** The router keeps what it has. */
    void end(String reason) {
        end(reason, false);
    }

    private void check() {
        if (operations.takeDoubt()
                || (operations.isIdle() && context.hasPassed(context.pace().probe(), lastElection))) {
            announce();
        } else if (operations.isIdle() && context.hasPassed(context.pace().audit(), lastGet)) {
            read();
        }
    }

    /** The answer is the highest ID that the router knows, so the same ID again asks whether Waymark is still primary. */
    private void announce() {
        ask(Awaited.ELECTION);
        wire.send(ModifyRequest.newBuilder().setElectionId(context.electionId()).build());
    }

    private void elected(Uint128 highest) {
        int order = Comparator.comparing(Uint128::getHigh, Long::compareUnsigned)
                .thenComparing(Uint128::getLow, Long::compareUnsigned)
                .compare(highest, context.electionId());
        if (order > 0) {
            end(
                    "another client is primary: its election ID " + shown(highest) + " is above Waymark's "
                            + shown(context.electionId()),
                    true);
        } else if (order < 0) {
            end("the router answered the election ID " + shown(context.electionId()) + " with the lower "
                    + shown(highest));
        } else if (awaited == Awaited.ELECTION) {
            awaited = Awaited.NOTHING;
            lastElection = context.now();
            if (programmer == null && inventory == null) {
                read();
            }
        }
    }

    private void read() {
        ask(Awaited.GET);
        inventory = new Inventory(context.target());
        submittedBeforeGet = operations.submitted();
        wire.get(GetRequest.newBuilder()
                .setName(context.target().networkInstance())
                .setAft(AFTType.ALL)
                .build());
    }

    /** What the router confirmed earlier goes by its name in the topology, so this waits until the topology has it. */
    private void admit() {
        String node = context.target().node();
        Optional<String> headend = headends.nameOf(node);
        if (headend.isEmpty()) {
            headends.note(node, "it is connected, but the topology has no such router");
            return;
        }
        Table table =
                new Table(context.target(), Objects.requireNonNull(inventory), operations, new Turns(this::fault));
        inventory = null;
        programmer = new Programmer(context, headends, headend.get(), table, this::end);
        LOG.info("gRIBI {}: primary with the election ID {}", node, shown(context.electionId()));
    }

    private void ask(Awaited answer) {
        awaited = answer;
        lastProgress = context.now();
    }

    /** Until the next leader has connected, the router would still obey this one's election ID. */
    private void guarded(Runnable step) {
        try {
            if (!headends.mandate().holds()) {
                end("this replica does not lead");
            } else if (!over) {
                step.run();
            }
        } catch (RuntimeException e) {
            fault(e);
        }
    }

    private void fault(Throwable cause) {
        LOG.error(
                "gRIBI {}: the client failed, and will connect again",
                context.target().node(),
                cause);
        end("the gRIBI client failed; the controller's log has the cause");
    }

    private void end(String reason, boolean outranked) {
        if (!over) {
            over = true;
            if (programmer != null) {
                programmer.close(reason);
            }
            headends.note(context.target().node(), reason);
            wire.hangUp(reason, outranked);
        }
    }

    private static String shown(Uint128 id) {
        return (id.getHigh() == 0 ? "" : Long.toUnsignedString(id.getHigh()) + ":")
                + Long.toUnsignedString(id.getLow());
    }
}
