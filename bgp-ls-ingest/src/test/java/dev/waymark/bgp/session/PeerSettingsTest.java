package dev.waymark.bgp.session;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.WaymarkException;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.Secret;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeerSettingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0.0.0.0          | 179 |     | false | 1          | 1     | 192.0.2.9 | PT9S    | PT1S |  1 | 0.0.0.0 is not that of one host
            ff02::1          | 179 |     | false | 1          | 1     | 192.0.2.9 | PT9S    | PT1S |  1 | is not that of one host
            fe80::1          | 179 |     | false | 1          | 1     | 192.0.2.9 | PT9S    | PT1S |  1 | is link-local
            ::ffff:192.0.2.1 | 179 |     | false | 1          | 1     | 192.0.2.9 | PT9S    | PT1S |  1 | is to be written as IPv4
            192.0.2.1        |   0 |     | false | 1          | 1     | 192.0.2.9 | PT9S    | PT1S |  1 | port 0 is not
            192.0.2.1        | 179 |     | true  | 1          | 1     | 192.0.2.9 | PT9S    | PT1S |  1 | needs the local address
            192.0.2.1        | 179 | ::1 | false | 1          | 1     | 192.0.2.9 | PT9S    | PT1S |  1 | not of one family
            192.0.2.1        | 179 |     | false | 4294967296 | 1     | 192.0.2.9 | PT9S    | PT1S |  1 | the local AS 4294967296 is not
            192.0.2.1        | 179 |     | false | 1          | 0     | 192.0.2.9 | PT9S    | PT1S |  1 | the peer's AS 0 is not
            192.0.2.1        | 179 |     | false | 1          | 23456 | 192.0.2.9 | PT9S    | PT1S |  1 | only stands in
            192.0.2.1        | 179 |     | false | 1          | 1     | 2001::    | PT9S    | PT1S |  1 | the router ID 2001:: must
            192.0.2.1        | 179 |     | false | 1          | 1     | 0.0.0.0   | PT9S    | PT1S |  1 | the router ID 0.0.0.0 must
            192.0.2.1        | 179 |     | false | 1          | 1     | 192.0.2.9 | PT2S    | PT1S |  1 | the hold time
            192.0.2.1        | 179 |     | false | 1          | 1     | 192.0.2.9 | PT3.5S  | PT1S |  1 | the hold time
            192.0.2.1        | 179 |     | false | 1          | 1     | 192.0.2.9 | PT19H   | PT1S |  1 | the hold time
            192.0.2.1        | 179 |     | false | 1          | 1     | 192.0.2.9 | PT9S    | PT0S |  1 | End-of-RIB
            192.0.2.1        | 179 |     | false | 1          | 1     | 192.0.2.9 | PT9S    | PT1S |  0 | from 1 to 80 octets
            192.0.2.1        | 179 |     | false | 1          | 1     | 192.0.2.9 | PT9S    | PT1S | 81 | from 1 to 80 octets
            """)
    void whatCannotWorkIsRefused(
            String peer,
            int port,
            String local,
            boolean passive,
            long localAs,
            long peerAs,
            String routerId,
            Duration holdTime,
            Duration wait,
            int keyLength,
            String problem) {
        assertThatThrownBy(() -> new PeerSettings(
                        IpAddress.parse(peer),
                        port,
                        local == null ? null : IpAddress.parse(local),
                        passive,
                        localAs,
                        peerAs,
                        IpAddress.parse(routerId),
                        holdTime,
                        wait,
                        Secret.of("#".repeat(keyLength))))
                .isInstanceOf(WaymarkException.class)
                .hasMessageContaining(problem)
                .hasMessageNotContaining("#");
    }
}
