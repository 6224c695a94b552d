package dev.waymark.controller.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.util.Timestamps;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

class HistorySettingsTest {
    private static HistorySettings read(String key, String value) {
        StandardEnvironment environment = new StandardEnvironment();
        environment
                .getPropertySources()
                .addFirst(new MapPropertySource("test", Map.of("waymark.history." + key, value)));
        return HistorySettings.read(environment);
    }

    @Test
    void aRetentionHasItsUnitOrIsForever() {
        assertThat(read("keep-topology", "90 d").topology()).isEqualTo(Duration.ofDays(90));
        assertThat(read("keep-audit", "Forever").audit()).isGreaterThan(Duration.ofDays(100_000));
    }

    @ParameterizedTest
    @CsvSource({
        "keep-paths,30,not a time",
        "keep-paths,6M,not a time",
        "keep-audit,0d,not a time",
        "keep-audit,-1d,not a time",
        "most-versions,0,not a number",
        "keep-path,1d,keep-paths"
    })
    void whatCouldDeleteMoreThanWasMeantStopsTheStart(String key, String value, String problem) {
        assertThatThrownBy(() -> read(key, value))
                .hasMessageStartingWith("waymark.history: ")
                .hasMessageContaining(problem);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2030-01-31T14:05:00Z",
                "2030-01-31t14:05z",
                "2030-01-31 15:05:00+01:00",
                "2030-01-31T15:05:00 01:00"
            })
    void aTimeIsReadAsPeopleAndQueriesWriteIt(String text) {
        assertThat(Timestamps.toString(Moments.moment("at", text).getTime())).isEqualTo("2030-01-31T14:05:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "-1",
                " ",
                "2030-01-31T14:05:00",
                "999999d",
                "+12030-01-31T14:05:00Z",
                "99999999999999999999"
            })
    void anythingElseIsNoMoment(String text) {
        assertThatThrownBy(() -> Moments.moment("at", text)).hasMessageContaining("is not a version, a time such as");
    }
}
