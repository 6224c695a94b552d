package dev.waymark.igp.isis.listener;

import static dev.waymark.api.v1.Source.State.CONNECTING;
import static dev.waymark.api.v1.Source.State.SYNCHRONISED;
import static dev.waymark.api.v1.Source.State.SYNCHRONISING;
import static dev.waymark.igp.isis.Listener.bytes;
import static dev.waymark.igp.isis.listener.Sent.LSPS;
import static dev.waymark.wire.source.SourceStatus.Counter.AUTHENTICATION_FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.igp.capture.Recorded;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.Port;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.capture.CaptureReader;
import dev.waymark.wire.capture.Packet;
import dev.waymark.wire.source.Secret;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AuthenticationTest {
    private static final Key KEY = Bench.key(Key.Algorithm.MD5, "right");
    private static final Key WRONG = Bench.key(Key.Algorithm.MD5, "wrong");

    private final Bench bench = new Bench();
    private final Router r1 = new Router(1);

    private void synchroniseWithLspKey() {
        bench.lspKeys = List.of(KEY);
        r1.lspKey = KEY;
        bench.start().synchronise(r1, r1.lsp(1, 1), r1.lsp(2, 1));
        bench.is(SYNCHRONISED);
    }

    /** The digests were worked out apart from this code, step by step by RFC 5310 section 3.3. The key is longer than the first two. */
    @ParameterizedTest
    @CsvSource({
        "HMAC_SHA_1, 14d70046887cd7d2955eae812b4b163aab0c02db",
        "HMAC_SHA_224, 7cf3eb955c70f7efccab161c804dd8c9463332b3486f935a71fcbf04",
        "HMAC_SHA_256, 1440a1c95a935ee34d0bfcbf9aa1c58d4a89a182ade976b78acd1fa5fa899673",
        "HMAC_SHA_384, df876801abbfc4f673deeabab7b28cd608a0a63cd97514512a3b6e161b4988ec25b4745f413ca1ee4deff31a69a26dab",
        "HMAC_SHA_512, e517963665153f9ddecbb80ea1ec710ef5000b813886031d440c32454682057516d1a74ef63081d3bf93bd5a481d28ea59d274df828f48abd7b5646526bb490c"
    })
    void signsAsRfc5310Says(Key.Algorithm algorithm, String digest) throws MalformedException {
        r1.lspKey = new Key(0x0102, algorithm, Secret.of("a key of thirty octets, or so."));
        byte[] lsp = r1.lsp(2, 0x10000, 7, 1200, 3, "89[7231]");
        assertThat(lsp).endsWith(bytes("0a[03 0102" + digest + "] 89[7231]"));
        Authentication keys = new Authentication("domain", List.of(r1.lspKey));
        assertThat(keys.problem(Pdu.read(lsp))).isNull();
        lsp[lsp.length - 1]++;
        assertThat(keys.problem(Pdu.read(lsp))).contains("another domain key");
    }

    @Test
    void synchronisesWithARecordedFrrRouterThatSignsEverything() {
        bench.helloKeys = List.of(Bench.key(Key.Algorithm.MD5, "open-lab-key"));
        bench.lspKeys = bench.helloKeys;
        String capture = "frr/isis-auth/capture.pcap.gz";
        List<byte[]> pdus = new ArrayList<>();
        new CaptureReader(Set.of(), finding -> {})
                .read(capture, new ByteArrayInputStream(Recorded.bytes(capture)), packet -> {
                    if (packet instanceof Packet.Osi osi) {
                        pdus.add(osi.pdu().toArray());
                    }
                });
        // The listener stands in for router 7, on its circuit, until the second CSNP lists router 7's LSP.
        bench.self = 0x1920_0000_2007L;
        pdus.removeIf(pdu -> new Sent(0, pdu).number(pdu[4] == 17 ? 9 : pdu[4] == 20 ? 12 : 10, 6) == bench.self);
        int circuit = Integer.parseInt(new Sent(0, pdus.get(2)).tlvs().get(240).substring(22), 16);
        bench.port = new Port("eth0", circuit, 1500, Bench.MAC, bench.port.addresses());
        bench.start();
        pdus.subList(0, 20).forEach(pdu -> bench.from(r1, pdu));
        bench.step(500);
        assertThat(bench.status.counted(AUTHENTICATION_FAILED)).isZero();
        assertThat(bench.level2.routers()).hasSize(6);
    }

    @ParameterizedTest
    @EnumSource(Key.Algorithm.class)
    void signsWithTheFirstKeyAndAcceptsAny(Key.Algorithm algorithm) throws MalformedException {
        Key first = new Key(7, algorithm, Secret.of("f".repeat(254)));
        bench.port = Bench.port(1280, "10.0.0.99");
        r1.helloKey = Bench.key(algorithm, "second");
        r1.lspKey = r1.helloKey;
        r1.snpKey = r1.helloKey;
        bench.helloKeys = List.of(first, r1.helloKey);
        bench.lspKeys = bench.helloKeys;
        bench.start()
                .synchronise(
                        r1,
                        IntStream.rangeClosed(1, 70).mapToObj(i -> r1.lsp(i, 1)).toArray(byte[][]::new));
        bench.is(SYNCHRONISED);
        bench.listener.stop(bench.now);
        assertThat(bench.sent).extracting(Sent::type).contains(17, 20, 25, 27);
        for (Sent pdu : bench.sent) {
            assertThat(new Authentication("", List.of(first)).problem(Pdu.read(pdu.octets)))
                    .isNull();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "| MD5 | 1 | uses HMAC-MD5, and the listener has no hello key",
                "MD5 | | 1 | uses no authentication, and the listener has HMAC-MD5 for its hello key",
                "HMAC_SHA_1 | HMAC_SHA_256 | 1 | uses HMAC-SHA-256, and the listener has HMAC-SHA-1",
                "HMAC_SHA_1 | HMAC_SHA_1 | 2 | uses hello key ID 2, and the listener has 1",
                "CLEARTEXT | CLEARTEXT | 1 | uses a cleartext password with another hello key",
                "MD5 | MD5 | 1 | uses HMAC-MD5 with another hello key"
            })
    void saysWhatIsWrongWithAHelloAndShowsNoKey(Key.Algorithm ours, Key.Algorithm theirs, int id, String reason) {
        bench.helloKeys = ours == null ? List.of() : List.of(Bench.key(ours, "s3cret-a"));
        r1.helloKey = theirs == null ? null : new Key(id, theirs, Secret.of("s3cret-b"));
        bench.start().from(r1, r1.hello(2));
        bench.is(CONNECTING, "0000.0000.0001 " + reason);
        assertThat(bench.status.read().toString()).doesNotContain("s3cret");
        assertThat(bench.status.counted(AUTHENTICATION_FAILED)).isEqualTo(1);
        assertThat(bench.sent).isEmpty();
    }

    @Test
    void aForgedHelloChangesNothing() {
        bench.helloKeys = List.of(KEY);
        r1.helloKey = KEY;
        bench.start().synchronise(r1, r1.lsp(1, 1));
        r1.helloKey = WRONG;
        bench.from(r1, r1.hello(2), new Router(Bench.SELF).hello(2));
        bench.is(SYNCHRONISED);
    }

    @Test
    void saysThatTheDomainKeyIsWrongAndKeepsItsAdjacency() {
        bench.lspKeys = List.of(KEY);
        r1.lspKey = WRONG;
        bench.start().synchronise(r1, r1.lsp(1, 1));
        bench.repeat(40, r1, r1.hello(0));
        bench.is(SYNCHRONISING, "LSP 0000.0000.0001.00-00 uses HMAC-MD5 with another domain key");
        assertThat(bench.sent(LSPS)).isEmpty();
    }

    @Test
    void readsSignedLspsWithNoKeyButSendsNone() {
        r1.lspKey = KEY;
        bench.start().synchronise(r1, r1.lsp(1, 1));
        bench.is(SYNCHRONISED, "LSPs are not verified", "has no domain key");
        assertThat(bench.sent(LSPS)).isEmpty();
    }

    @Test
    void givesUpAViewThatANewKeyHasFrozen() {
        synchroniseWithLspKey();
        r1.lspKey = WRONG;
        bench.repeat(32, r1, r1.hello(0), r1.lsp(2, 2));
        bench.is(SYNCHRONISING, "another domain key");
        assertThat(bench.level2.inUse).isFalse();
        r1.lspKey = KEY;
        bench.repeat(1, r1, r1.lsp(2, 3));
        assertThat(bench.level2.routers()).containsExactly("1:1", "2:3");
    }

    @Test
    void aForgedLspCostsOneRequest() {
        synchroniseWithLspKey();
        bench.from(r1, new Router(1).lsp(2, 99), new Router(1).lsp(3, 99), new Router(1).lsp(Bench.SELF, 99));
        assertThat(bench.psnpEntries()).endsWith("0000000000020000 0");
        bench.from(r1, r1.lsp(2, 1));
        bench.repeat(40, r1, r1.hello(0));
        assertThat(bench.level2.commits).isEqualTo(1);
        bench.is(SYNCHRONISED);
    }

    @Test
    void takesOnlyAPurgeThatTheKeysOwnerMade() {
        synchroniseWithLspKey();
        bench.from(r1, new Router(1).purge(2, 1, ""), r1.purge(2, 1, "89[31] 81[cc]"));
        assertThat(bench.level2.routers()).hasSize(2);
        bench.from(
                r1,
                r1.purge(2, 1, "0d[01 000000000003] fa[00]"),
                r1.lsp(2, 0x20000, 2, 1200, 3, "0d[01 000000000003]"));
        assertThat(bench.level2.routers()).containsExactly("1:1");
    }

    @Test
    void anUnsignedCsnpRemovesNothingAndIsRefusedAfterASignedOne() {
        synchroniseWithLspKey();
        bench.repeat(20, r1, r1.hello(0), r1.csnp());
        assertThat(bench.level2.routers()).hasSize(2);
        byte[] unsigned = r1.csnp(r1.lsp(3, 1));
        r1.snpKey = KEY;
        bench.from(r1, r1.psnp(), unsigned);
        assertThat(bench.status.read().getLastError()).contains("CSNP of 0000.0000.0001 uses no authentication");
        assertThat(bench.psnpEntries()).doesNotContain("0000000000030000 0");
    }

    @Test
    void supersedesItsOwnLspFromBeforeAChangeOfKey() {
        bench.lspKeys = List.of(KEY);
        r1.lspKey = WRONG;
        byte[] stale = r1.lsp(2, Bench.SELF << 16, 40, 900, 7, "01[[490001]]");
        r1.lspKey = KEY;
        bench.start().synchronise(r1, r1.lsp(1, 1), stale);
        assertThat(bench.last(LSPS).number(20, 4)).isEqualTo(41);
    }
}
