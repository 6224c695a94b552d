package dev.waymark.push.gribi.strict;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.common.math.LongMath;
import com.google.protobuf.Any;
import dev.waymark.push.gribi.proto.AFTEntry;
import dev.waymark.push.gribi.proto.AFTOperation;
import dev.waymark.push.gribi.proto.AFTResult;
import dev.waymark.push.gribi.proto.AFTType;
import dev.waymark.push.gribi.proto.GetRequest;
import dev.waymark.push.gribi.proto.GetResponse;
import dev.waymark.push.gribi.proto.ModifyRPCErrorDetails;
import dev.waymark.push.gribi.proto.ModifyRequest;
import dev.waymark.push.gribi.proto.ModifyResponse;
import dev.waymark.push.gribi.proto.SessionParameters;
import dev.waymark.push.gribi.proto.SessionParametersResult;
import dev.waymark.push.gribi.proto.Uint128;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A gRIBI server with one network instance, written from the specification, with the strictest reading wherever it leaves a choice. What
 * a correct client never does is refused, and also listed in {@link #violations}.
 */
public final class StrictRouter {
    public static final String INSTANCE = "DEFAULT";
    private static final SessionParameters ACCEPTED = SessionParameters.newBuilder()
            .setRedundancyValue(1)
            .setPersistenceValue(1)
            .setAckTypeValue(1)
            .build();

    private final Map<String, AFTOperation> rib = new HashMap<>();
    private final Map<String, AFTOperation> fib = new HashMap<>();
    private final Multiset<String> usedInRib = HashMultiset.create();
    private final Multiset<String> usedInFib = HashMultiset.create();
    private final List<String> violations = new ArrayList<>();
    private final List<String> log = new ArrayList<>();
    private Function<AFTOperation, Fate> fates = operation -> Fate.PROGRAMMED;
    private @Nullable Predicate<Map<String, String>> invariant;
    private BigInteger highest = BigInteger.ZERO;
    private @Nullable Client primary;
    private boolean hasOtherParameters;
    private boolean showsFibStatus = true;

    /** A share of the traffic in lowest terms, or nothing for all of it. */
    public static String share(long part, long total) {
        long common = LongMath.gcd(part, total);
        return part == total ? "" : part / common + "/" + total / common + " ";
    }

    public static String key(AFTOperation operation) {
        return Tables.key(operation);
    }

    public synchronized void decide(Function<AFTOperation, Fate> value) {
        fates = value;
    }

    /** What must hold of {@link #forwarding} after every single operation. */
    public synchronized void require(Predicate<Map<String, String>> value) {
        invariant = value;
    }

    public synchronized void meetClientWithOtherParameters() {
        hasOtherParameters = true;
    }

    public synchronized void hideFibStatus() {
        showsFibStatus = false;
    }

    /** Another client announces an election ID. */
    public synchronized void elect(long high, long low) {
        highest = id(Uint128.newBuilder().setHigh(high).setLow(low).build());
        primary = null;
    }

    /** Puts in an entry as another client would have. */
    public synchronized void plant(AFTOperation.Builder entry) {
        put(rib, usedInRib, Tables.key(entry.build()), entry.build());
        put(fib, usedInFib, Tables.key(entry.build()), entry.build());
    }

    /** Another protocol's route wins. */
    public synchronized void displace(String route) {
        put(fib, usedInFib, route, null);
    }

    public synchronized void flush() {
        Stream.of(rib.keySet(), fib.keySet(), usedInRib, usedInFib).forEach(Collection::clear);
    }

    /** By prefix, or by "label 15000". */
    public synchronized Map<String, String> forwarding() {
        return new TreeMap<>(
                Maps.transformValues(Maps.filterValues(fib, Tables::isRoute), route -> Tables.resolve(route, fib)));
    }

    public synchronized Set<String> entries() {
        return new TreeSet<>(Sets.union(rib.keySet(), fib.keySet()));
    }

    /** Next hops and groups that nothing uses, and whatever is in the RIB but not so in the FIB. */
    public synchronized List<String> leaks() {
        return entries().stream()
                .filter(key -> !Objects.equals(rib.get(key), fib.get(key))
                        || (!Tables.isRoute(rib.get(key)) && !usedInRib.contains(key)))
                .toList();
    }

    public synchronized List<String> violations() {
        return List.copyOf(violations);
    }

    /** The operations since the last call, such as "ADD hop 1". */
    public synchronized List<String> takeLog() {
        List<String> taken = List.copyOf(log);
        log.clear();
        return taken;
    }

    public synchronized BigInteger electionId() {
        return highest;
    }

    public synchronized List<GetResponse> get(GetRequest request) {
        if (!request.getName().equals(INSTANCE) || request.getAft() != AFTType.ALL) {
            throw Status.INVALID_ARGUMENT
                    .withDescription("no network instance " + request.getName())
                    .asRuntimeException();
        }
        List<AFTEntry> entries = rib.keySet().stream().sorted().map(this::entry).toList();
        return Lists.partition(entries, 7).stream()
                .map(part -> GetResponse.newBuilder().addAllEntry(part).build())
                .toList();
    }

    /** One Modify stream. */
    public final class Client {
        private final Set<Long> operationIds = new HashSet<>();
        private boolean agreed;
        private BigInteger announced = BigInteger.ZERO;

        /** It throws a status to end the stream. */
        public ModifyResponse modify(ModifyRequest request) {
            synchronized (StrictRouter.this) {
                if (request.getAllFields().size() != 1) {
                    throw violated(Status.INVALID_ARGUMENT, "a request must have just one field");
                }
                if (request.hasParams()) {
                    return agree(request.getParams());
                }
                if (!agreed) {
                    throw violated(Status.UNIMPLEMENTED, "the default parameters");
                }
                if (request.hasElectionId()) {
                    return announce(id(request.getElectionId()));
                }
                ModifyResponse.Builder response = ModifyResponse.newBuilder();
                for (AFTOperation operation : request.getOperationList()) {
                    log.add(operation.getOp() + " " + Tables.key(operation));
                    operate(
                            operation,
                            (status, message) -> response.addResultBuilder()
                                    .setId(operation.getId())
                                    .setStatus(status)
                                    .getErrorDetailsBuilder()
                                    .setErrorMessage(message));
                    if (invariant != null && !invariant.test(forwarding())) {
                        violations.add("after " + Iterables.getLast(log) + " the router has " + forwarding());
                    }
                }
                return response.build();
            }
        }

        private ModifyResponse agree(SessionParameters parameters) {
            if (agreed || !parameters.equals(ACCEPTED)) {
                throw violated(
                        agreed ? Status.FAILED_PRECONDITION : Status.UNIMPLEMENTED, "the parameters " + parameters);
            }
            if (hasOtherParameters) {
                throw StatusProto.toStatusRuntimeException(com.google.rpc.Status.newBuilder()
                        .setCode(Status.Code.FAILED_PRECONDITION.value())
                        .addDetails(Any.pack(ModifyRPCErrorDetails.newBuilder()
                                .setReasonValue(3)
                                .build()))
                        .build());
            }
            agreed = true;
            return ModifyResponse.newBuilder()
                    .setSessionParamsResult(SessionParametersResult.getDefaultInstance())
                    .build();
        }

        private ModifyResponse announce(BigInteger id) {
            if (id.signum() == 0 || id.compareTo(announced) < 0) {
                throw violated(Status.INVALID_ARGUMENT, "the election ID " + id);
            }
            announced = id;
            if (id.compareTo(highest) >= 0) {
                highest = id;
                primary = this;
            }
            return ModifyResponse.newBuilder()
                    .setElectionId(Uint128.newBuilder()
                            .setHigh(highest.shiftRight(64).longValue())
                            .setLow(highest.longValue()))
                    .build();
        }

        private void operate(AFTOperation operation, BiConsumer<AFTResult.Status, String> answer) {
            String key = Tables.key(operation);
            boolean delete = operation.getOp() == AFTOperation.Operation.DELETE;
            if (announced.signum() > 0 && primary != this) {
                answer.accept(AFTResult.Status.FAILED, "not primary");
                return;
            }
            String violation = violation(operation, key, delete);
            if (violation != null) {
                violations.add(operation.getOp() + " " + key + ": " + violation);
                answer.accept(AFTResult.Status.FAILED, violation);
                return;
            }
            Fate fate = delete && usedInFib.contains(key) ? Fate.FAILED : fates.apply(operation);
            AFTOperation stored = delete
                    ? null
                    : operation.toBuilder().clearId().clearElectionId().build();
            if (fate != Fate.FAILED && fate != Fate.LOST) {
                put(rib, usedInRib, key, stored);
                if (delete || fate == Fate.PROGRAMMED || fate == Fate.UNANSWERED) {
                    put(fib, usedInFib, key, stored);
                }
            }
            // In this mode the RIB's acknowledgement is optional.
            if (fate == Fate.RIB_ONLY
                    || (operation.getId() % 2 == 0 && (fate == Fate.PROGRAMMED || fate == Fate.FIB_FAILED))) {
                answer.accept(AFTResult.Status.RIB_PROGRAMMED, "");
            }
            switch (fate) {
                case PROGRAMMED -> answer.accept(AFTResult.Status.FIB_PROGRAMMED, "");
                case FAILED -> answer.accept(AFTResult.Status.FAILED, "not now");
                case FIB_FAILED -> answer.accept(AFTResult.Status.FIB_FAILED, "table full");
                case RIB_ONLY, LOST, UNANSWERED -> {}
            }
        }

        private @Nullable String violation(AFTOperation operation, String key, boolean delete) {
            if (announced.signum() == 0 || !id(operation.getElectionId()).equals(announced)) {
                return "not the election ID that was announced";
            }
            if (!operationIds.add(operation.getId())
                    || !operation.getNetworkInstance().equals(INSTANCE)) {
                return "a repeated operation ID or an unknown network instance";
            }
            if (delete) {
                return usedInRib.contains(key) ? "it is referenced" : null;
            }
            boolean allowed = operation.getOp() == AFTOperation.Operation.ADD
                    || (operation.getOp() == AFTOperation.Operation.REPLACE && rib.containsKey(key));
            if (!allowed || !Tables.isWellFormed(operation)) {
                return "malformed";
            }
            return Tables.references(operation).stream()
                            .allMatch(used -> rib.containsKey(used) && fib.containsKey(used))
                    ? null
                    : "a forward reference";
        }

        private RuntimeException violated(Status status, String what) {
            violations.add(what);
            return status.withDescription(what).asRuntimeException();
        }
    }

    private AFTEntry entry(String key) {
        AFTOperation stored = rib.get(key);
        AFTEntry.Builder entry =
                AFTEntry.newBuilder().setNetworkInstance(INSTANCE).setRibStatus(AFTEntry.Status.PROGRAMMED);
        if (showsFibStatus) {
            entry.setFibStatus(
                    stored.equals(fib.get(key)) ? AFTEntry.Status.PROGRAMMED : AFTEntry.Status.NOT_PROGRAMMED);
        }
        int field = stored.getEntryCase().getNumber();
        return entry.setField(
                        AFTEntry.getDescriptor().findFieldByNumber(field),
                        stored.getField(AFTOperation.getDescriptor().findFieldByNumber(field)))
                .build();
    }

    private static void put(
            Map<String, AFTOperation> table, Multiset<String> used, String key, @Nullable AFTOperation entry) {
        AFTOperation before = entry == null ? table.remove(key) : table.put(key, entry);
        if (before != null) {
            Tables.references(before).forEach(used::remove);
        }
        if (entry != null) {
            used.addAll(Tables.references(entry));
        }
    }

    private static BigInteger id(Uint128 id) {
        return new BigInteger(
                1,
                ByteBuffer.allocate(16)
                        .putLong(id.getHigh())
                        .putLong(id.getLow())
                        .array());
    }
}
