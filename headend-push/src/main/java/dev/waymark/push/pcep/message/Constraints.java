package dev.waymark.push.pcep.message;

import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathRequest.AdjacencySids;
import dev.waymark.api.v1.PathRequest.Objective;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a router asks of a path.
 *
 * @param request with no ends and no data plane
 * @param metrics those that are held
 * @param repeated the objects that are held, for an update to repeat (RFC 8231 section 6.2)
 */
public record Constraints(PathRequest request, List<Metric> metrics, List<PcepObject> repeated) {
    static final int MINIMUM_COST = 1;

    /**
     * Holds every constraint that Waymark can, optional or not.
     *
     * @param strict whether one that it cannot hold counts as mandatory without the P flag, which most reports do not use
     * @throws Rejection for a mandatory one that it cannot hold
     */
    public static Constraints read(List<PcepObject> objects, boolean strict) throws MalformedException, Rejection {
        Reader reader = new Reader();
        for (PcepObject object : objects) {
            try {
                reader.read(object);
            } catch (Rejection e) {
                if (object.mandatory() || (strict && !e.code().equals(ErrorCode.UNKNOWN_CLASS))) {
                    throw e;
                }
            }
        }
        List<PcepObject> repeated = new ArrayList<>();
        Stream.of(PcepObject.LSPA, PcepObject.BANDWIDTH)
                .filter(reader.held::containsKey)
                .forEach(objectClass -> repeated.add(reader.held.get(objectClass)));
        reader.metrics.forEach(metric -> repeated.add(metric.write()));
        return new Constraints(reader.request.build(), List.copyOf(reader.metrics), List.copyOf(repeated));
    }

    private static final class Reader {
        private static final Map<Integer, Objective> OBJECTIVES = Map.of(
                Metric.IGP, Objective.IGP,
                Metric.TE, Objective.TE,
                Metric.HOPS, Objective.HOPS,
                Metric.DELAY, Objective.DELAY);
        private static final Map<Integer, String> UNSUPPORTED = Map.of(
                PcepObject.IRO, "hops to include (IRO)",
                PcepObject.XRO, "hops to exclude (XRO)",
                PcepObject.SVEC, "paths that depend on each other (SVEC)",
                PcepObject.LOAD_BALANCING, "load balancing");
        private static final int LOCAL_PROTECTION = 0x1;
        private static final int PROTECTION_ENFORCED = 0x2;
        private static final int LSPA_LENGTH = 16;
        private static final int DEEPEST = 255;

        final PathRequest.Builder request = PathRequest.newBuilder();
        final List<Metric> metrics = new ArrayList<>();
        final Map<Integer, PcepObject> held = new HashMap<>();
        private boolean hasObjective;

        void read(PcepObject object) throws MalformedException, Rejection {
            switch (object.objectClass()) {
                case PcepObject.METRIC -> metric(Metric.read(firstType(object)));
                case PcepObject.LSPA -> attributes(firstType(object));
                case PcepObject.BANDWIDTH -> bandwidth(object);
                case PcepObject.OBJECTIVE_FUNCTION -> {
                    int code = firstType(object).u16();
                    require(code == MINIMUM_COST, "objective function " + code);
                }
                case PcepObject.ASSOCIATION ->
                    require(!Colours.bindsToOthers(object), "an association with other paths");
                case PcepObject.END_POINTS, PcepObject.LSP, PcepObject.RRO -> {}
                default -> {
                    String what = UNSUPPORTED.get(object.objectClass());
                    if (what != null) {
                        throw unsupported(ErrorCode.UNSUPPORTED_CLASS, what);
                    } else if (Colours.read(object) == null) {
                        throw unsupported(ErrorCode.UNKNOWN_CLASS, "an object of class " + object.objectClass());
                    }
                }
            }
        }

        /** Of two alike only the first counts. A second objective that asks for the path's value is taken as just that question. */
        private void metric(Metric metric) throws Rejection {
            if (metrics.stream().anyMatch(other -> other.type() == metric.type() && other.bound() == metric.bound())) {
                return;
            }
            Objective objective = OBJECTIVES.get(metric.type());
            require(objective != null || metric.type() == Metric.SID_DEPTH, "metric type " + metric.type());
            if (metric.bound()) {
                bound(metric);
            } else if (objective != null && !hasObjective) {
                request.setMinimize(objective);
                hasObjective = true;
            } else {
                require(metric.computed(), objective == null ? "the SID depth as objective" : "a second objective");
            }
            metrics.add(metric);
        }

        private void bound(Metric metric) throws Rejection {
            long limit = Math.min((long) amount(metric.value()), 0xffff_ffffL);
            switch (metric.type()) {
                case Metric.IGP -> request.getBoundsBuilder().setIgp((int) limit);
                case Metric.TE -> request.getBoundsBuilder().setTe((int) limit);
                case Metric.HOPS -> request.getBoundsBuilder().setHops((int) limit);
                case Metric.DELAY -> request.getBoundsBuilder().setDelayUs((int) limit);
                default -> {
                    require(limit > 0, "a SID depth of 0");
                    request.setMaxSegments((int) Math.min(limit, DEEPEST));
                }
            }
        }

        /** Protection is only a wish unless it is enforced (RFC 9488). Priorities mean nothing where nothing is reserved. */
        private void attributes(Slice in) throws MalformedException, Rejection {
            Octets fixed = new Octets().add(in.copy().octets(LSPA_LENGTH));
            require(
                    held.putIfAbsent(PcepObject.LSPA, PcepObject.of(PcepObject.LSPA, fixed)) == null,
                    "a second LSPA object");
            request.addAllExcludeAny(bits(in.u32()))
                    .addAllIncludeAny(bits(in.u32()))
                    .addAllIncludeAll(bits(in.u32()));
            int flags = (int) in.u32() >> 8;
            if ((flags & PROTECTION_ENFORCED) != 0) {
                request.setAdjacencySids(
                        (flags & LOCAL_PROTECTION) != 0 ? AdjacencySids.PROTECTED : AdjacencySids.UNPROTECTED);
            }
            require(new Tlvs(in).first(Tlvs.SR_ALGORITHM) == null, "an SR algorithm");
        }

        /** Type 2 is what the path has now, which matters only to a PCE that reserves. */
        private void bandwidth(PcepObject object) throws MalformedException, Rejection {
            if (object.type() != 2) {
                long bits = firstType(object).u32();
                double mbps = amount(Float.intBitsToFloat((int) bits)) * 8 / 1e6;
                request.setMinBandwidthMbps(Math.max(mbps, request.getMinBandwidthMbps()));
                held.put(PcepObject.BANDWIDTH, PcepObject.of(PcepObject.BANDWIDTH, new Octets().u32(bits)));
            }
        }

        private static double amount(float value) throws Rejection {
            if (!Float.isFinite(value) || value < 0) {
                throw new Rejection(ErrorCode.MALFORMED_OBJECT, value + " is no bound or bandwidth");
            }
            return value;
        }

        private static List<Integer> bits(long mask) {
            return BitSet.valueOf(new long[] {mask}).stream().boxed().toList();
        }

        private static Slice firstType(PcepObject object) throws Rejection {
            if (object.type() != 1) {
                throw unsupported(
                        ErrorCode.UNSUPPORTED_TYPE,
                        "type " + object.type() + " of object class " + object.objectClass());
            }
            return object.slice();
        }

        private static void require(boolean supported, String what) throws Rejection {
            if (!supported) {
                throw unsupported(ErrorCode.UNSUPPORTED_PARAMETER, what);
            }
        }

        private static Rejection unsupported(ErrorCode code, String what) {
            return new Rejection(code, "Waymark does not support " + what);
        }
    }
}
