package dev.waymark.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SegmentFlagsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pe1 pe4                                                | 2099 binding pe3, from asbr
            pe1 198.51.100.5                                       | 24002 peering 198.51.100.5/32 in AS 64500, from asbr
            pe1 asbr --via 192.0.2.100                             | 16100 anycast 192.0.2.100/32
            pe1 asbr --algorithm 128                               | Worst branch in algorithm 128: IGP 600, TE 80, delay 0.6ms, 3 hops
            pe1 asbr --ipv6                                        | 16630 node asbr
            pe1 asbr --include-all 1,2                             | 15001 adjacency p2:asbr
            pe1 asbr --min-bandwidth 10G                           | 16030 node asbr
            pe1 asbr --min-bandwidth 10001M --adjacency-sids protected | 15002 adjacency p2:asbr
            """)
    void eachKindOfSegmentCanBeAskedForAndIsShown(String request, String row) {
        assertThat(path(request).rows()).contains(row);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pe1 pe4 --exclude-nodes lsr2 --exclude-on-backup | without excludeOnBackup, over asbr's binding 2099
            pe1 pe4 --min-bandwidth 10                       | is not a bandwidth such as 400M or 10G
            """)
    void aRefusalNamesItsCause(String request, String cause) {
        assertThat(path(request).err()).contains(cause);
    }

    private static Run path(String request) {
        return Run.line("path " + request + " -f ../examples/domains.yaml");
    }
}
