package dev.waymark.api.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import com.google.protobuf.util.JsonFormat;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.FindingList;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.TablesRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    private static Doc.TopologyDocument read(String json) {
        return Json.read(json, Doc.TopologyDocument.newBuilder()).build();
    }

    @Test
    void aTimeMayHaveASpaceForItsT() {
        Pause.Builder pause = Json.read("{\"since\": \"1970-01-01 01:00:07+01:00\"}", Pause.newBuilder());
        assertThat(pause.getSince().getSeconds()).isEqualTo(7);
    }

    static Stream<Descriptor> messageTypes() {
        return Stream.of(
                        Doc.getDescriptor(),
                        Policy.getDescriptor().getFile(),
                        PathRequest.getDescriptor().getFile(),
                        FindingList.getDescriptor().getFile(),
                        TablesRequest.getDescriptor().getFile())
                .map(FileDescriptor::getMessageTypes)
                .flatMap(List::stream);
    }

    @ParameterizedTest
    @MethodSource("messageTypes")
    void whatIsPrintedReadsBackHereAndInProtobufsOwnParser(Descriptor type) throws IOException {
        Message full = filled(DynamicMessage.newBuilder(type));
        Message.Builder byProtobuf = full.newBuilderForType();
        JsonFormat.parser().merge(Json.print(full), byProtobuf);
        assertThat(byProtobuf.build()).isEqualTo(full);
        for (String text : List.of(
                Json.print(full),
                Json.pretty(full),
                JsonFormat.printer().preservingProtoFieldNames().print(full))) {
            assertThat(Json.read(text, full.newBuilderForType()).build()).isEqualTo(full);
        }
    }

    private static Message filled(Message.Builder builder) {
        for (FieldDescriptor field : builder.getDescriptorForType().getFields()) {
            Object value = switch (field.getJavaType()) {
                case INT -> -2;
                case LONG -> -3L;
                case FLOAT -> 0.25f;
                case DOUBLE -> 1e-7;
                case BOOLEAN -> true;
                case STRING -> "a=\"<é>\"\n";
                case BYTE_STRING -> ByteString.copyFrom(new byte[] {-1, -2, 0});
                case ENUM -> Iterables.getLast(field.getEnumType().getValues());
                case MESSAGE ->
                    Scalars.isTimestamp(field)
                            ? Timestamp.newBuilder()
                                    .setSeconds(1_800_000_000)
                                    .setNanos(5000)
                                    .build()
                            : filled(builder.newBuilderForField(field));
            };
            if (field.isRepeated()) {
                builder.addRepeatedField(field, value);
            } else {
                builder.setField(field, value);
            }
        }
        return builder.build();
    }

    @Test
    void printsOneLineWithoutNeedlessEscapes() {
        Doc.TopologyDocument document = Doc.TopologyDocument.newBuilder()
                .setVersion(7)
                .addNodes(Doc.Node.newBuilder().setName("a=<b>").setMsd(0).setLdp(false))
                .build();
        assertThat(Json.print(document)).isEqualTo("{\"nodes\":[{\"name\":\"a=<b>\",\"msd\":0}],\"version\":\"7\"}");
        assertThat(Json.pretty(document)).startsWith("{\n  \"nodes\": [\n    {\n      \"name\": \"a=<b>\",");
    }

    @Test
    void namesAndEnumValuesAreReadInAnySpelling() {
        assertThat(
                        read(
                                "{\"NODES\":[{\"router_id\":\"x\",\"Prefixes\":[{\"type\":\"inter-area\",\"metric\":\"1e1\"}],\"msd\":null}]}"))
                .isEqualTo(read(
                        "{\"nodes\":[{\"routerId\":\"x\",\"prefixes\":[{\"type\":\"INTER_AREA\",\"metric\":10}]}]}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"links":[{},{"metrik":1}]}          | line 1, column 15: links[1]: unknown field "metrik"; nearest: metric
            {"links":[{"metric":-1}]}            | line 1, column 21: links[0].metric: "-1" is not in 0..4294967295
            {"links":[{"metric":4294967296}]}    | line 1, column 21: links[0].metric: "4294967296" is not in 0..4294967295
            {"links":[{"metric":1e999999999}]}   | line 1, column 21: links[0].metric: "1e999999999" is not in 0..4294967295
            {"links":[{"metric":1.5}]}           | line 1, column 21: links[0].metric: "1.5" is not a whole number
            {"links":[{"lan":1}]}                | line 1, column 18: links[0].lan: "1" is not true or false
            {"links":[{"to":"a","TO":"b"}]}      | line 1, column 21: links[0]: "TO" is given twice
            {"links":[{"srlgs":7}]}              | line 1, column 20: links[0].srlgs: expected a list, found "7"
            {"links":[null]}                     | line 1, column 11: links[0]: expected an object, found null
            {"<<":{}}                            | line 1, column 2: unknown field "<<"; nearest: nodes, links, version
            {} {}                                | line 1, column 4: more follows the end of the document
            {} null                              | line 1, column 4: more follows the end of the document
            {"links":[{                          | line 1, column 12: links[0]: not valid JSON: the text ends too early
            []                                   | line 1, column 1: expected an object, found a list
            """)
    void aFaultIsOneLineWithItsPlaceAndCause(String json, String message) {
        assertThatThrownBy(() -> read(json))
                .isInstanceOf(WaymarkException.class)
                .hasMessage(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"nodes\":[}",
                "{/* c */}",
                "{\"version\":NaN}",
                "{\"version\":+1}",
                "{'a':1}",
                "{\"nodes\":[{},]}",
                ""
            })
    void aSyntaxErrorSaysNothingOfTheParser(String json) {
        assertThatThrownBy(() -> read(json))
                .isInstanceOf(WaymarkException.class)
                .hasMessageStartingWith("line 1, column ")
                .message()
                .doesNotContain("Feature", "Source", "`", "\n");
    }

    @Test
    void aMapKeyMayNotRepeat() {
        assertThatThrownBy(() -> read("{\"links\":[{\"areaMetrics\":{\"a\":1,\"a\":2}}]}"))
                .hasMessageEndingWith("areaMetrics: \"a\" is given twice");
    }

    @Test
    void anUnknownEnumValueListsTheKnownOnes() {
        assertThatThrownBy(() -> Json.read("{\"dataplane\":\"ip\"}", PathRequest.newBuilder()))
                .hasMessageEndingWith("dataplane: \"ip\" is not one of MPLS, SRV6");
    }

    @Test
    void aStreamMayBeUtf16() {
        InputStream in = new ByteArrayInputStream("{\"from\":\"Köln\"}".getBytes(StandardCharsets.UTF_16));
        assertThat(Json.read(in, PathRequest.newBuilder()).getFrom()).isEqualTo("Köln");
    }
}
