package dev.waymark.bgp.message;

import static dev.waymark.bgp.message.Wire.END_OF_RIB;
import static dev.waymark.bgp.message.Wire.MANDATORY;
import static dev.waymark.bgp.message.Wire.bytes;
import static dev.waymark.bgp.message.Wire.node;
import static dev.waymark.bgp.message.Wire.reach;
import static dev.waymark.bgp.message.Wire.sized;
import static dev.waymark.bgp.message.Wire.unreach;
import static dev.waymark.bgp.message.Wire.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Collections2;
import dev.waymark.wire.Slice;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UpdateTest {
    private static final Dialect INTERNAL = new Dialect(Dialect.AsLength.FOUR_OCTETS, true);
    private static final String REACH = reach(node(1));

    private static Update read(String attributes) throws SessionError {
        return read(attributes, INTERNAL);
    }

    private static Update read(String attributes, Dialect dialect) throws SessionError {
        return Update.read(Slice.of(bytes("0000" + sized(2, attributes))), dialect);
    }

    @Test
    void attributesMayComeInAnyOrder() throws SessionError {
        for (List<String> order :
                Collections2.permutations(List.of(REACH, "40010100", "400200", "801d02abcd", unreach(node(2))))) {
            Update update = read(String.join("", order));
            assertThat(update.announced().toArray()).isEqualTo(bytes(node(1)));
            assertThat(update.attribute().toArray()).isEqualTo(bytes("abcd"));
            assertThat(update.withdrawn()).map(Slice::toArray).containsExactly(bytes(node(2)));
            assertThat(update.problem()).isNull();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 16, 32})
    void theNextHopMayBeOfEitherFamily(int length) throws SessionError {
        Update update = read(MANDATORY + "800e" + sized(1, "400447" + sized(1, "20".repeat(length)) + "00" + node(1)));
        assertThat(update.announced().toArray()).isEqualTo(bytes(node(1)));
    }

    @Test
    void theLinkStateAttributeMayBeMarkedTransitive() throws SessionError {
        assertThat(read(REACH + MANDATORY + "c01d02abcd").attribute().toArray()).isEqualTo(bytes("abcd"));
        assertThat(read(REACH + MANDATORY + "401d02abcd").announced()).isNull();
    }

    @Test
    void onlyAnEmptyWithdrawalOfLinkStateIsItsEndOfRib() throws SessionError {
        assertThat(read("800f03 400447").endOfRib()).isTrue();
        assertThat(read("").endOfRib()).isFalse();
        assertThat(read("800f03 000201").endOfRib()).isFalse();
        assertThat(read(unreach(node(1))).endOfRib()).isFalse();
        assertThat(Update.endOfRibMarker()).isEqualTo(bytes(END_OF_RIB));
    }

    @Test
    void otherFamiliesAreIgnored() throws SessionError {
        assertThat(read(MANDATORY + "800e0b 0001 01 04 c0000201 00 080a").hasRoutes())
                .isFalse();
        assertThat(read("800f05 400448 abcd").hasRoutes()).isFalse();
        assertThat(Update.read(Slice.of(bytes("0002 080b 0004 40010107 080a")), INTERNAL)
                        .hasRoutes())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            400200                                | ORIGIN is missing
            40010100                              | AS_PATH is missing
            40010103 400200                       | ORIGIN has the value 3
            400100 400200                         | ORIGIN has the length 0
            c0010100 400200                       | ORIGIN has the flags 0xc0, not 0x40
            40010100 400204 0201 fde8             | AS_PATH is malformed
            40010100 400202 0200                  | AS_PATH is malformed
            40010100 400206 0501 0000fde8         | AS_PATH is malformed
            40010100 400200 800402 0000           | MULTI_EXIT_DISC has the length 2
            40010100 400200 400501 64             | LOCAL_PREF has the length 1
            40010100 400200 c00800                | COMMUNITIES has the length 0
            40010100 400200 800a03 010203         | CLUSTER_LIST has the length 3
            40010100 400200 c01004 01020304       | EXTENDED_COMMUNITIES has the length 4
            40010100 400200 400601 00 c02001 00   | LARGE_COMMUNITIES has the length 1
            40010100 400200 801d09 0402           | attribute 29 has the length 9 where 2 octets remain
            40010100 400200 901d00                | the last attribute is cut short
            """)
    void theseFaultsWithdrawTheRoutes(String attributes, String fault) throws SessionError {
        Update update = read(REACH + attributes);
        assertThat(update.announced()).isNull();
        assertThat(update.withdrawn()).map(Slice::toArray).containsExactly(bytes(node(1)));
        assertThat(update.problem()).isEqualTo(new Update.Problem(fault, "its routes count as withdrawn"));
    }

    @ParameterizedTest
    @CsvSource({
        "400601 00, ATOMIC_AGGREGATE has the length 1",
        "c00706 fde8 c0000201, AGGREGATOR has the length 6",
        "801d01 ee, LINK_STATE comes a second time",
        "40010107, ORIGIN comes a second time"
    })
    void theseFaultsCostOnlyTheAttribute(String attribute, String fault) throws SessionError {
        Update update = read(REACH + MANDATORY + "801d02abcd" + attribute);
        assertThat(update.announced().toArray()).isEqualTo(bytes(node(1)));
        assertThat(update.attribute().toArray()).isEqualTo(bytes("abcd"));
        assertThat(update.problem()).isEqualTo(new Update.Problem(fault, "the attribute is left out"));
    }

    @Test
    void whatIsWrongDependsOnTheSession() throws SessionError {
        Dialect external = new Dialect(Dialect.AsLength.TWO_OCTETS, false);
        assertThat(read(REACH + "40010100 400204 0201fde8 400501 64 800901 00 c0ff01 00", external)
                        .problem())
                .isNull();
        assertThat(read(REACH + "40010100 400206 02010000fde8", external).announced())
                .isNull();
        assertThat(read(REACH + "40010100 400206 02010000fde8", Dialect.UNKNOWN).problem())
                .isNull();
        assertThat(read(REACH + "40010100 400204 0201fde8", Dialect.UNKNOWN).problem())
                .isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "0009 0000, MALFORMED_ATTRIBUTE_LIST",
        "0000 0009 40010100, MALFORMED_ATTRIBUTE_LIST",
        "0000 000c 800f03400447 800f03400447, MALFORMED_ATTRIBUTE_LIST",
        "0000 000a 800f03400447 40010109, MALFORMED_ATTRIBUTE_LIST",
        "0000 000c 400220 800e06400447000000, MALFORMED_ATTRIBUTE_LIST",
        "0000 0003 406300, UNRECOGNISED_WELL_KNOWN_ATTRIBUTE",
        "0000 0005 800f02 4004, OPTIONAL_ATTRIBUTE_ERROR",
        "0000 0006 c00f03 400447, OPTIONAL_ATTRIBUTE_ERROR",
        "0000 0006 800e20 400447, OPTIONAL_ATTRIBUTE_ERROR",
        "0000 000b 800e08 400447 03 010203 00, OPTIONAL_ATTRIBUTE_ERROR",
        "0000 000b 800e08 400447 04 01020304, OPTIONAL_ATTRIBUTE_ERROR"
    })
    void faultsThatMayHideRoutesResetTheSession(String body, Cause cause) {
        assertThatThrownBy(() -> Update.read(Slice.of(bytes(body)), INTERNAL))
                .isInstanceOfSatisfying(
                        SessionError.class,
                        e -> assertThat(e.notification().is(cause))
                                .as(e.notification().toString())
                                .isTrue());
    }
}
