package dev.waymark.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.TextFormat;
import dev.waymark.api.v1.RouterEntry;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DryRunTest {
    private final List<String> printed = new ArrayList<>();
    private final DryRun dryRun = new DryRun(printed::add);

    @Test
    void aPolicyShowsItsPrefixesServiceBindingAndBypass() throws Exception {
        install("""
                name: "gold" policy { color: 7 endpoint: "192.0.2.4" next_hops { node: "e" link: "h:e" }
                  prefixes: "203.0.113.0/24" service_label: 500 binding_label: 15000
                  bypass { egress: "e" next_hop { node: "p" link: "h:p" labels: [16005, 900] } } }""");

        assertThat(printed)
                .containsExactly("install gold (color 7 to 192.0.2.4): forward via e on h:e; steer 203.0.113.0/24;"
                        + " service 500; binding 15000; without e, push [16005 900] via p on h:p");
    }

    @Test
    void backupsAndContextTablesHaveLinesOfTheirOwn() throws Exception {
        install("""
                name: "b:1" backup { in_label: 16004 guarded { link: "p:e" }
                  bypass { egress: "e" local: true next_hop { labels: 900 } } }""");
        install("""
                name: "c:1" context_table { egress: "e" mirror_sid: "2001:db8:5::99" end_sids: "2001:db8:4::e"
                  services { egress_sid: "2001:db8:4::d6" protector_sid: "2001:db8:5::d6" } }""");
        dryRun.remove("b:1");

        assertThat(printed)
                .containsExactly(
                        "install b:1 (backup for e): for label 16004 without p:e, look up in the context [900]",
                        "install c:1 (context table for e): Mirror SID 2001:db8:5::99;"
                                + " 2001:db8:4::d6 as 2001:db8:5::d6; 2001:db8:4::e as End",
                        "remove b:1 (backup for e)");
    }

    @Test
    void weightedAndStandbyListsAreShownEachWithItsNextHops() throws Exception {
        install("""
            name: "gold" policy { color: 7 endpoint: "e" next_hops { node: "p" link: "h:p" labels: 1 }
              segment_lists { weight: 3 next_hops { node: "p" link: "h:p" labels: 1 } next_hops { node: "q" link: "h:q" labels: 2 } }
              segment_lists { weight: 4294967295 next_hops { node: "q" link: "h:q" labels: 3 } }
              standby { weight: 1 next_hops { node: "x" link: "h:x" labels: 4 } } }""");

        assertThat(printed)
                .containsExactly("install gold (color 7 to e): weight 3 push [1] via p on h:p or push [2] via q on h:q;"
                        + " weight 4294967295 push [3] via q on h:q; standby push [4] via x on h:x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"segment_lists { weight: 1 segments {} } segment_lists", "standby"})
    void everyListMustFitTheMsd(String field) throws Exception {
        RouterEntry entry = TextFormat.parse(
                "policy { segments {} " + field + " { weight: 1 segments {} segments {} } }", RouterEntry.class);

        assertThatThrownBy(() -> new DryRun(printed::add, 1).install(entry))
                .hasMessage("a list is 2 deep, and the MSD is 1");
        new DryRun(printed::add, 2).install(entry);
        assertThat(printed).last().asString().startsWith("install");
    }

    private void install(String entry) throws Exception {
        dryRun.install(TextFormat.parse(entry, RouterEntry.class));
    }
}
