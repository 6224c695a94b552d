package dev.waymark.controller.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.controller.cli.terminal.Cells;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.TypeConversionException;

class DurationsTest {
    @ParameterizedTest
    @CsvSource({
        "250us, PT0.00025S",
        "250µs, PT0.00025S",
        "1.75ms, PT0.00175S",
        "20 MS, PT0.02S",
        "90s, PT90S",
        "1h30m, PT90M",
        "0.5d, PT12H"
    })
    void everyUnitIsReadAlikeByEveryKindOfFlag(String text, Duration meant) {
        assertThat(new Durations.Any().convert(text)).isEqualTo(meant);
        assertThat((long) new Durations.Milliseconds().convert(text))
                .isEqualTo((long) Math.ceil(meant.toNanos() / 1e6));
        assertThat((long) new Durations.Seconds().convert(text)).isEqualTo((long) Math.ceil(meant.toNanos() / 1e9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "20", "6M", "-1s", "1,5ms", "1h30", "1month", "10000d", "9999999999d"})
    void whatIsAmbiguousOrEndlessIsRefused(String text) {
        assertThatThrownBy(() -> new Durations.Any().convert(text))
                .isInstanceOf(TypeConversionException.class)
                .hasMessageStartingWith("'" + text + "' is ");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 250, 1750, 20_000, -1})
    void aDelayIsReadAsItIsShown(int microseconds) {
        assertThat(new Durations.Delay().convert(Cells.delay(microseconds))).isEqualTo(microseconds);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0s", "45s", "2m", "2m5s", "3h20m", "12d", "1d2h"})
    void aDurationIsShownAsItIsRead(String text) {
        assertThat(Cells.duration(new Durations.Any().convert(text))).isEqualTo(text);
    }
}
