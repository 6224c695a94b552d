package dev.waymark.agent;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.TextFormat;
import dev.waymark.api.v1.RouterEntry;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntryTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            segments { type: BINDING label: 2099 } segments { label: 30004 } | push [2099 30004] into its own binding
            next_hops { node: '203.0.113.9' address: '198.51.100.5' }        | forward via 203.0.113.9 at 198.51.100.5
            """)
    void aPolicyThatBeginsWithNoLinkOfTheTopologyShowsWhereItGoes(String policy, String text) throws Exception {
        assertThat(EntryText.content(TextFormat.parse("policy {" + policy + "}", RouterEntry.class)))
                .isEqualTo(text);
    }
}
