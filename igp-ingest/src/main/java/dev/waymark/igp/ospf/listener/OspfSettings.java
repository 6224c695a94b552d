package dev.waymark.igp.ospf.listener;

import dev.waymark.api.WaymarkException;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.igp.ospf.AreaDatabase;
import dev.waymark.topology.address.IpAddress;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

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
        NSSA;

        String label() {
            return this == NSSA ? name() : name().toLowerCase(Locale.ROOT);
        }
    }

    private static final int MOST_SECONDS = 0xffff;
    private static final int MD5_OCTETS = 16;

    public OspfSettings {
        keys = List.copyOf(keys);
        require(version == 2 || version == 3, "the OSPF version " + version + " is neither 2 nor 3");
        require(
                !routerId.ipv6() && routerId.high() != 0,
                "the router ID " + routerId + " is not an IPv4 address other than 0.0.0.0");
        require(area != 0 || areaType == AreaType.NORMAL, "the backbone cannot have the area type " + areaType.label());
        requireSeconds("hello", helloInterval);
        requireSeconds("dead", deadInterval);
        require(deadInterval.compareTo(helloInterval) > 0, "the dead interval must be longer than the hello interval");
        require(
                instanceId >= 0 && instanceId <= 0xff && AreaDatabase.routesUnicast(version, instanceId),
                "the instance ID " + instanceId + " is not one for unicast routing: "
                        + (version == 2 ? "0 or 2..255" : "0..31 for IPv6, 64..95 for IPv4"));
        Set<Integer> ids = new HashSet<>();
        for (Key key : keys) {
            requireUsable(version, key);
            require(isPassword(key) == isPassword(keys.get(0)), "a cleartext password cannot be mixed with other keys");
            require(isPassword(key) || ids.add(key.id()), "two keys have the ID " + key.id());
        }
    }

    private static void requireSeconds(String name, Duration interval) {
        require(
                interval.toNanosPart() == 0 && interval.toSeconds() >= 1 && interval.toSeconds() <= MOST_SECONDS,
                "the " + name + " interval must be a whole number of seconds in 1.." + MOST_SECONDS);
    }

    private static void requireUsable(int version, Key key) {
        String algorithm = name(key.algorithm());
        require(
                key.algorithm() != Key.Algorithm.HMAC_SHA_224 && (version == 2 || !isPassword(key)),
                "OSPFv" + version + " has no " + algorithm + " authentication");
        int highestId = version == 2 ? 0xff : 0xffff;
        require(
                isPassword(key) || (key.id() >= 0 && key.id() <= highestId),
                "the key ID " + key.id() + " is not in 0.." + highestId);
        require(key.secret().length() > 0, "key " + key.id() + " is empty");
        int longest = isPassword(key)
                ? V2Seal.PASSWORD_OCTETS
                : version == 2 && key.algorithm() == Key.Algorithm.MD5 ? MD5_OCTETS : Integer.MAX_VALUE;
        require(
                key.secret().length() <= longest,
                "key " + key.id() + " is longer than the " + longest + " octets that OSPFv2 has for " + algorithm);
    }

    private static boolean isPassword(Key key) {
        return key.algorithm() == Key.Algorithm.CLEARTEXT;
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw WaymarkException.badRequest(problem);
        }
    }

    static String name(Key.Algorithm algorithm) {
        return algorithm == Key.Algorithm.CLEARTEXT
                ? "cleartext"
                : algorithm.name().replace('_', '-');
    }

    boolean v3() {
        return version == 3;
    }

    boolean broadcast() {
        return network == NetworkType.BROADCAST;
    }

    /** RFC 5838 section 2.1. */
    boolean ipv4OverV3() {
        return v3() && instanceId >= 64;
    }

    /** The router ID as an unsigned number. */
    long id() {
        return routerId.high() >>> 32;
    }
}
