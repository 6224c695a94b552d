package dev.waymark.igp.ospf.listener;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.WaymarkException;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.igp.ospf.listener.OspfSettings.AreaType;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.Secret;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OspfSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "4, 192.0.2.1, NORMAL, 10000, 40, 0, version 4",
        "2, 0.0.0.0, NORMAL, 10000, 40, 0, router ID 0.0.0.0",
        "3, 2001:db8::1, NORMAL, 10000, 40, 0, router ID 2001:db8::1",
        "2, 192.0.2.1, NSSA, 10000, 40, 0, backbone",
        "2, 192.0.2.1, NORMAL, 1500, 40, 0, hello interval",
        "2, 192.0.2.1, NORMAL, 0, 40, 0, hello interval",
        "3, 192.0.2.1, NORMAL, 10000, 65536, 0, dead interval",
        "2, 192.0.2.1, NORMAL, 10000, 10, 0, longer than the hello",
        "2, 192.0.2.1, NORMAL, 10000, 40, 256, instance ID 256",
        "3, 192.0.2.1, NORMAL, 10000, 40, 32, instance ID 32"
    })
    void refusesWhatCannotWork(
            int version, String id, AreaType type, int helloMillis, int dead, int instance, String cause) {
        assertThatThrownBy(() -> new OspfSettings(
                        version,
                        IpAddress.parse(id),
                        0,
                        type,
                        NetworkType.BROADCAST,
                        Duration.ofMillis(helloMillis),
                        Duration.ofSeconds(dead),
                        instance,
                        false,
                        List.of()))
                .isInstanceOf(WaymarkException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 2, CLEARTEXT, s3cr3t789, longer than the 8 octets",
        "2, 2, MD5, s3cr3t78901234567, longer than the 16 octets",
        "2, 256, MD5, s3cr3t, not in 0..255",
        "3, 65536, MD5, s3cr3t, not in 0..65535",
        "3, 2, CLEARTEXT, s3cr3t, OSPFv3 has no cleartext",
        "2, 2, HMAC_SHA_224, s3cr3t, OSPFv2 has no HMAC-SHA-224",
        "2, 2, MD5, '', empty",
        "2, 2, CLEARTEXT, s3cr3t, cannot be mixed",
        "2, 1, MD5, s3cr3t, two keys have the ID 1"
    })
    void refusesAKeyWithoutShowingIt(int version, int id, Key.Algorithm algorithm, String secret, String cause) {
        Key first = new Key(1, Key.Algorithm.HMAC_SHA_256, Secret.of("s3cr3t"));
        assertThatThrownBy(() -> Bench.settings(
                        version,
                        NetworkType.BROADCAST,
                        AreaType.NORMAL,
                        0,
                        false,
                        first,
                        new Key(id, algorithm, Secret.of(secret))))
                .isInstanceOf(WaymarkException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("s3cr3t");
    }
}
