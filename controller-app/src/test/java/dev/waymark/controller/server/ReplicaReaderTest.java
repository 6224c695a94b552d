package dev.waymark.controller.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.controller.replica.ReplicaSettings;
import dev.waymark.db.lease.LeaseSettings;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

class ReplicaReaderTest {
    private static ReplicaSettings read(Map<String, Object> settings) {
        StandardEnvironment properties = new StandardEnvironment();
        properties.getPropertySources().addFirst(new MapPropertySource("test", settings));
        return ReplicaReader.read(properties, 8081);
    }

    @Test
    void aReplicaIsNamedForItsPortUnlessItIsGivenAName() {
        assertThat(read(Map.of()).lease().name()).endsWith(":8081");
        assertThat(read(Map.of(
                        "waymark.replica.name",
                        "a",
                        "waymark.replica.lease",
                        "1m",
                        "waymark.replica.wait-for-sources",
                        "0")))
                .isEqualTo(new ReplicaSettings(new LeaseSettings("a", "", Duration.ofMinutes(1)), Duration.ZERO));
    }

    @ParameterizedTest
    @CsvSource({
        "lease, 2s, is not between 3s and 5m",
        "name, a b, is not a name",
        "url, example.net:8080, must be an http or https URL",
        "url, https://ops:secret@example.net, must be an http or https URL",
        "leese, 6s, lease"
    })
    void aBadSettingIsRefusedWithItsCause(String key, String value, String cause) {
        assertThatThrownBy(() -> read(Map.of("waymark.replica." + key, value)))
                .hasMessageStartingWith("waymark.replica: ")
                .hasMessageContaining(cause)
                .hasMessageNotContaining("secret");
    }
}
