package dev.waymark.bgp.linkstate;

import dev.waymark.topology.Area;
import dev.waymark.topology.Offers;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.SidMapping;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** What a router's prefixes amount to in one topology. */
record Draft(Area area, Offers.Builder offers, Set<SidMapping> mappings, Set<Prefix> attached) {
    Draft(Area area) {
        this(area, new Offers.Builder(), new LinkedHashSet<>(), new HashSet<>());
    }
}
