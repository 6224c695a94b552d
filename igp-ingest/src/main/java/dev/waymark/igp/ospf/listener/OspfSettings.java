package dev.waymark.igp.ospf.listener;

import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.topology.address.IpAddress;
import java.time.Duration;
import java.util.List;

/**
 * How a listener meets the routers of one link.
 *
 * @param version 2 or 3
 * @param ignoreMtu whether to go on with a neighbour whose MTU differs
 * @param keys none for no authentication
 */
public record OspfSettings(
        int version,
        IpAddress routerId,
        int area,
        AreaType areaType,
        NetworkType network,
        Duration helloInterval,
        Duration deadInterval,
        int instanceId,
        boolean ignoreMtu,
        List<Key> keys) {
    public enum AreaType {
        NORMAL,
        STUB,
        NSSA
    }

    public OspfSettings {
        keys = List.copyOf(keys);
    }
}
