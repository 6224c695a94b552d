package dev.waymark.igp.isis.listener;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.WaymarkException;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.topology.SystemId;
import dev.waymark.wire.source.Secret;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IsisSettingsTest {
    private long id = 1;
    private List<String> areas = List.of("49.0001");
    private Set<Integer> levels = Set.of(2);
    private String hostname = "waymark";
    private Duration hello = Duration.ofSeconds(3);
    private Duration hold = Duration.ofSeconds(30);
    private List<Key> keys = List.of();

    private void refuses(String problem) {
        assertThatThrownBy(() -> new IsisSettings(
                        new SystemId(id),
                        areas,
                        levels,
                        NetworkType.BROADCAST,
                        hostname,
                        hello,
                        hold,
                        List.of(),
                        keys,
                        List.of()))
                .isInstanceOf(WaymarkException.class)
                .hasMessageContaining(problem)
                .hasMessageNotContaining("s3cret");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "4", "49.001", "49..0001", "49.0001.", "0.0.0.0", "49.0001.0002.0003.0004.0005.0006.07"})
    void refusesAnArea(String area) {
        areas = List.of(area);
        refuses("\"" + area + "\" is not an area address");
    }

    @ParameterizedTest
    @CsvSource({"49, 49", "490A01, 49.0a01", "39.0001.02, 39.0001.02"})
    void readsAnArea(String text, String shown) {
        assertThat(AreaAddress.parse(text)).hasToString(shown);
    }

    @Test
    void refusesAnIdentityThatCannotBeSent() {
        hostname = "caf\u00e9";
        refuses("printable ASCII");
        hostname = "h".repeat(256);
        refuses("256 characters");
        areas = List.of();
        refuses("1 to 3 area addresses, not 0");
        levels = Set.of(2, 3);
        refuses("1, 2 or both, not [2, 3]");
        id = 0;
        refuses("must not be 0000.0000.0000");
    }

    @ParameterizedTest
    @CsvSource({
        "PT0S, PT30S, at least 100 ms",
        "PT16S, PT30S, twice",
        "PT1S, PT2.5S, whole number",
        "PT1S, PT65536S, 1 to 65535"
    })
    void refusesTimers(Duration interval, Duration holdTime, String problem) {
        hello = interval;
        hold = holdTime;
        refuses(problem);
    }

    @Test
    void refusesKeys() {
        keys = List.of(Bench.key(Key.Algorithm.MD5, ""));
        refuses("one of the area keys is empty");
        keys = List.of(Bench.key(Key.Algorithm.CLEARTEXT, "s3cret".repeat(43)));
        refuses("at most 254 octets");
        keys = List.of(new Key(65_536, Key.Algorithm.HMAC_SHA_256, Secret.of("s3cret")));
        refuses("ID 65536 is not in 0..65535");
        keys = List.of(Bench.key(Key.Algorithm.HMAC_SHA_1, "s3cret"), Bench.key(Key.Algorithm.HMAC_SHA_256, "s3cret"));
        refuses("two area keys have the ID 1");
    }
}
