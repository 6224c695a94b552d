package dev.waymark.controller.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.controller.limits.Kind;
import dev.waymark.controller.limits.Limits;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

class LimitsReaderTest {
    private static Limits read(String key, String value) {
        ConfigurableEnvironment properties = new StandardEnvironment();
        properties.getPropertySources().addFirst(new MapPropertySource("test", Map.of("waymark.limits." + key, value)));
        return LimitsReader.read(properties);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2MB", "2MiB", "2Mi", "2 mb", "2048k", "2097152", " 2M "})
    void aSizeIsReadAsPeopleWriteIt(String text) {
        Limits limits = read("batch-body", text);
        assertThat(limits.bytes(Kind.BATCHES)).isEqualTo(2 << 20);
        assertThat(limits.bytes(Kind.SEARCHES)).isEqualTo(1 << 20);
    }

    @ParameterizedTest
    @CsvSource({
        "body, 16, not between 1KiB and 1GiB",
        "body, 2GB, not between",
        "import-body, 999999999999G, not between",
        "body, 1.5MB, not a size",
        "body, -1, not a size",
        "searches, 0, from 1 to 1000",
        "wait, soon, not a time",
        "batchsizes, 5, nearest: batch-size"
    })
    void aBadSettingIsNamed(String key, String value, String problem) {
        assertThatThrownBy(() -> read(key, value)).hasMessageContainingAll("waymark.limits", key, problem);
    }
}
