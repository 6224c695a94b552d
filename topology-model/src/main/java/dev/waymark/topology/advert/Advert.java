package dev.waymark.topology.advert;

import com.google.common.collect.Lists;
import dev.waymark.topology.Area;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.Finding;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.Offers;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that one vertex says in one area. A newer one for the same area and vertex replaces it. */
public sealed interface Advert {
    Area area();

    Vertex vertex();

    /** The vertices that it lists, once for each link. */
    default List<? extends Vertex> neighbours() {
        return this instanceof Lan lan
                ? lan.members()
                : Lists.transform(((Router) this).adjacencies(), Adjacency::neighbour);
    }

    /** What was wrong with the LSPs or LSAs that it was made from. */
    List<Finding> findings();

    /**
     * A router's advertisement. Protocol rules are already applied; the rules that need other routers' advertisements, or that are the
     * same in every protocol, are not.
     *
     * @param routerId the OSPF router ID, or in IS-IS the TE or capability router ID
     * @param mappingPreference the SRMS preference; null where it is not advertised
     * @param attachedPrefixes those known to be on the router itself: by OSPF's A flag, or by RFC 7794's X and R flags being clear
     */
    record Router(
            Area area,
            Vertex.Router vertex,
            @Nullable String hostname,
            @Nullable IpAddress routerId,
            boolean overload,
            Capabilities capabilities,
            Offers offers,
            List<Adjacency> adjacencies,
            List<SidMapping> mappings,
            @Nullable Integer mappingPreference,
            Set<Prefix> attachedPrefixes,
            List<Finding> findings)
            implements Advert {
        public Router {
            adjacencies = List.copyOf(adjacencies);
            mappings = List.copyOf(mappings);
            attachedPrefixes = Set.copyOf(attachedPrefixes);
            findings = List.copyOf(findings);
        }

        /** With links to BGP peers too, whose SIDs only BGP-LS tells of (RFC 9086). */
        public Router withPeerings(List<InterAsLink> peerings) {
            if (peerings.isEmpty()) {
                return this;
            }
            Offers.Builder all = new Offers.Builder().addAll(offers);
            peerings.forEach(all::add);
            return new Router(
                    area,
                    vertex,
                    hostname,
                    routerId,
                    overload,
                    capabilities,
                    all.build(),
                    adjacencies,
                    mappings,
                    mappingPreference,
                    attachedPrefixes,
                    findings);
        }

        public Router withAdjacencies(List<Adjacency> others) {
            return new Router(
                    area,
                    vertex,
                    hostname,
                    routerId,
                    overload,
                    capabilities,
                    offers,
                    others,
                    mappings,
                    mappingPreference,
                    attachedPrefixes,
                    findings);
        }
    }

    /**
     * A pseudonode LSP or network LSA.
     *
     * @param prefixes the LAN's own prefixes, which each member reaches at the metric of its adjacency to the LAN
     */
    record Lan(Area area, Vertex.Lan vertex, List<Vertex.Router> members, List<Prefix> prefixes, List<Finding> findings)
            implements Advert {
        public Lan {
            members = List.copyOf(members);
            prefixes = List.copyOf(prefixes);
            findings = List.copyOf(findings);
        }
    }
}
