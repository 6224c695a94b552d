package dev.waymark.path.outage;

import com.google.common.collect.Maps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.WhatIfRequest.MetricChange;
import dev.waymark.topology.Area;
import dev.waymark.topology.Link;
import dev.waymark.topology.TeAttributes;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Gives links the metrics that an operator supposes. */
public final class MetricChanges {
    private static final int MOST_CHANGES = 1000;
    private static final long LARGEST_OSPF_COST = 0xffff;
    /** IS-IS has 24 bits for a metric (RFC 5305 section 3), and both IGPs as many for a delay (RFC 8570 section 4.1). */
    private static final long LARGEST_24_BITS = 0xff_ffff;

    private MetricChanges() {}

    /** The links as they would be, by their IDs. Of two changes to one metric, the later counts. */
    public static Map<String, Link> resolve(List<MetricChange> changes, Parts parts) {
        if (changes.size() > MOST_CHANGES) {
            throw WaymarkException.tooLarge("metrics has " + changes.size() + " changes; the limit is " + MOST_CHANGES);
        }
        Map<String, Link> changed = new TreeMap<>();
        for (int i = 0; i < changes.size(); i++) {
            MetricChange change = changes.get(i);
            try {
                if (change.getLink().isBlank()) {
                    throw WaymarkException.badRequest("link is missing");
                }
                if (!change.hasIgp() && !change.hasTe() && !change.hasDelayUs()) {
                    throw WaymarkException.badRequest("give igp, te or delayUs");
                }
                for (Link link : parts.sharingMetrics(change.getLink(), change.getOneWay())) {
                    changed.put(link.id(), apply(change, changed.getOrDefault(link.id(), link)));
                }
            } catch (WaymarkException e) {
                throw e.at("metrics[" + i + "]");
            }
        }
        return changed;
    }

    private static Link apply(MetricChange change, Link link) {
        long largest = link.areas().keySet().stream().anyMatch(Area::isOspf) ? LARGEST_OSPF_COST : LARGEST_24_BITS;
        long metric = change.hasIgp() ? within("igp", change.getIgp(), 1, largest) : link.metric();
        TeAttributes flexAlgo = link.flexAlgo();
        return new Link(
                link.id(),
                link.from(),
                link.to(),
                link.ends(),
                link.lan(),
                metric,
                change.hasIgp() ? Maps.transformValues(link.areas(), old -> metric) : link.areas(),
                apply(change, link.te()),
                flexAlgo == null ? null : apply(change, flexAlgo),
                link.adjSids(),
                link.endXSids());
    }

    private static TeAttributes apply(MetricChange change, TeAttributes te) {
        Long delay =
                change.hasDelayUs() ? Long.valueOf(within("delayUs", change.getDelayUs(), 0, LARGEST_24_BITS)) : null;
        return new TeAttributes(
                change.hasTe() ? Long.valueOf(Integer.toUnsignedLong(change.getTe())) : te.teMetric(),
                delay == null ? te.delayUs() : delay,
                delay == null || te.minDelayUs() == null ? te.minDelayUs() : delay,
                te.adminGroups(),
                te.srlgs(),
                te.bandwidthMbps(),
                te.reservableBandwidthMbps());
    }

    private static long within(String field, int given, long least, long most) {
        long value = Integer.toUnsignedLong(given);
        if (value < least || value > most) {
            throw WaymarkException.badRequest(field + ": " + value + " is not in " + least + ".." + most);
        }
        return value;
    }
}
