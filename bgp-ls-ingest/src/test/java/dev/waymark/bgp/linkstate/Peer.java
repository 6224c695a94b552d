package dev.waymark.bgp.linkstate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Label;
import dev.waymark.topology.Offers;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Topology;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.topology.merge.TopologyBuilder;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A table with a sink that can be asked. Octets are written in hexadecimal, and a TLV as its decimal type and its value: {@code 1095[00000a]}. */
final class Peer implements AdvertSink {
    static final Area L1 = Area.isis(1);
    static final Area L2 = Area.isis(2);
    static final Area BACKBONE = Area.ospfv2(0);
    static final Vertex.Router R1 = new Vertex.Router(1);
    static final Vertex.Router R2 = new Vertex.Router(2);
    static final Vertex.Router R3 = new Vertex.Router(3);

    /** The protocol, the instance and the local descriptor of router 1 in AS 64496. */
    static final String ISIS = "02 0000000000000000 256[ 512[0000fbf0] 515[000000000001]] ";

    static final String ISIS_L1 = "01" + ISIS.substring(2);
    static final String OSPF = "03 0000000000000000 256[ 512[0000fbf0] 514[00000000] 515[00000001]] ";
    static final String OSPFV3 = "06" + OSPF.substring(2);

    static final String TO_R2 = " 257[ 512[0000fbf0] 515[000000000002]] ";
    static final String TO_OSPF_R2 = " 257[ 512[0000fbf0] 514[00000000] 515[00000002]] ";
    static final String METRIC = " 1095[00000a] ";
    static final String LOOPBACK = " 265[20 c0000201] ";
    static final String SRGB = " 1034[c000 001f40 1161[003e80]] ";
    static final String LOCATOR = " 265[30 20010db80001] ";
    static final String SID = " 20010db8000100000000000000000001 ";

    private static final Pattern INNERMOST = Pattern.compile("(\\d+)\\[([^\\[\\]]*)]");

    final LinkStateTable table = new LinkStateTable(this);
    final Map<List<Object>, Advert> adverts = new HashMap<>();
    final List<Finding> reported = new ArrayList<>();
    int puts;

    static byte[] bytes(String text) {
        Matcher tlv = INNERMOST.matcher(text);
        return !tlv.find()
                ? HexFormat.of().parseHex(text.replaceAll("\\s", ""))
                : bytes(tlv.replaceAll(found -> " %04x%04x %s "
                        .formatted(Integer.parseInt(found.group(1)), bytes(found.group(2)).length, found.group(2))));
    }

    static Slice slice(String text) {
        return Slice.of(bytes(text));
    }

    static Adjacency.Sid label(Vertex.Router towards, int label, boolean ipv6, SidFlags flags) {
        return new Adjacency.LabelSid(towards, new AdjSid(new Label(label), ipv6, flags));
    }

    LinkStateTable.Outcome announce(String nlris, String attribute) throws MalformedException {
        LinkStateTable.Outcome outcome = table.announce(slice(nlris), attribute.isEmpty() ? null : slice(attribute));
        table.flush();
        return outcome;
    }

    LinkStateTable.Outcome withdraw(String nlris) throws MalformedException {
        LinkStateTable.Outcome outcome = table.withdraw(slice(nlris));
        table.flush();
        return outcome;
    }

    void node(String descriptors, String attribute) throws MalformedException {
        announce("1[" + descriptors + "]", attribute);
    }

    void link(String descriptors, String attribute) throws MalformedException {
        announce("2[" + descriptors + "]", attribute);
    }

    void ipv4(String descriptors, String attribute) throws MalformedException {
        announce("3[" + descriptors + "]", attribute);
    }

    void ipv6(String descriptors, String attribute) throws MalformedException {
        announce("4[" + descriptors + "]", attribute);
    }

    void sid(String descriptors, String attribute) throws MalformedException {
        announce("6[" + descriptors + "]", attribute);
    }

    /** Router 1's advert, or null. */
    Advert.Router router(Area area) {
        return (Advert.Router) adverts.get(List.of(area, R1));
    }

    Offers offers(Area area) {
        return router(area).offers();
    }

    /** Router 1's only adjacency. */
    Adjacency adjacency(Area area) {
        assertThat(router(area).adjacencies()).hasSize(1);
        return router(area).adjacencies().get(0);
    }

    Topology topology() {
        TopologyBuilder builder = new TopologyBuilder();
        adverts.values().forEach(builder::put);
        return builder.build(1);
    }

    List<String> findings() {
        return Stream.concat(reported.stream(), adverts.values().stream().flatMap(advert -> advert.findings().stream()))
                .map(finding -> finding.code() + " " + finding)
                .toList();
    }

    void hasOneFinding(Finding.Code code, String text) {
        assertThat(findings())
                .singleElement()
                .asString()
                .startsWith(code.name())
                .contains(text);
    }

    @Override
    public void put(Advert advert) {
        puts++;
        assertThat(adverts.put(List.of(advert.area(), advert.vertex()), advert))
                .as("what is replaced")
                .isNotEqualTo(advert);
    }

    @Override
    public void withdraw(Area area, Vertex vertex) {
        assertThat(adverts.remove(List.of(area, vertex)))
                .as("what is withdrawn")
                .isNotNull();
    }

    @Override
    public void report(Finding finding) {
        reported.add(finding);
    }
}
