package dev.waymark.controller.rest;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import dev.waymark.controller.access.auth.AccessSettings;
import java.net.URI;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrowserGuardTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # Address | Tokens | Proxy | Host              | Origin                   | Passes
            127.0.0.1 | false  | false | localhost         | http://localhost         | true
            127.0.0.1 | false  | false | rebound.test      | http://rebound.test      | false
            127.0.0.1 | false  | false | localhost         | null                     | false
            127.0.0.1 | false  | false | 192.0.2.1         |                          | false
            127.0.0.1 | false  | true  | waymark.test      | https://waymark.test     | true
            127.0.0.1 | false  | true  | 127.0.0.1         | https://waymark.test     | true
            127.0.0.1 | false  | true  | 127.0.0.1         | http://waymark.test      | false
            127.0.0.1 | false  | true  | 127.0.0.1         | https://waymark.test:444 | false
            0.0.0.0   | false  | false | any.test          |                          | true
            0.0.0.0   | false  | true  | rebound.test      |                          | false
            0.0.0.0   | false  | true  | 192.0.2.1         |                          | true
            0.0.0.0   | true   | true  | waymark.net.svc   | https://waymark.net.svc  | true
            0.0.0.0   | true   | true  | waymark.test      | https://elsewhere.test   | false
            """)
    void hostAndOriginMustBeTheControllersOwn(
            String address, boolean tokens, boolean proxy, String host, String origin, boolean passes) {
        AccessSettings settings = new AccessSettings(
                tokens,
                List.of(),
                null,
                null,
                true,
                proxy ? Set.of(URI.create("https://waymark.test")) : Set.of(),
                false);
        assertThat(new BrowserGuard(InetAddresses.forString(address), settings)
                        .objection(host, host, origin)
                        .isEmpty())
                .isEqualTo(passes);
    }
}
