package dev.waymark.db.graph;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.ExtensionRegistryLite;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.FindingList;
import dev.waymark.db.sql.Columns;
import dev.waymark.topology.Finding;
import dev.waymark.topology.change.Delta;
import dev.waymark.topology.change.ListEdit;
import dev.waymark.topology.document.TopologyDocuments;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A delta as a column holds it: zlib around three edits, of the nodes, the links and the findings. An edit is the size of the old list,
 * the number of runs, each run's start plus one and length, and then the fresh items. Numbers are protobuf's varints, and an item is
 * its length and the API's message.
 */
final class DeltaCodec {
    private DeltaCodec() {}

    /** @throws WaymarkException if an item could not be read back, which would keep a controller from starting */
    static byte[] encode(Delta delta) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream packed = new DeflaterOutputStream(bytes)) {
            CodedOutputStream out = CodedOutputStream.newInstance(packed);
            write(out, delta.nodes(), TopologyDocuments::toMessage, TopologyDocuments::toNode);
            write(out, delta.links(), TopologyDocuments::toMessage, TopologyDocuments::toLink);
            write(out, delta.findings(), DeltaCodec::toMessage, DeltaCodec::toFinding);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** @throws IllegalArgumentException if the bytes are damaged */
    static Delta decode(byte[] bytes) {
        try (InputStream packed = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
            CodedInputStream in = CodedInputStream.newInstance(packed);
            Delta delta = new Delta(
                    read(in, Doc.Node.parser(), TopologyDocuments::toNode),
                    read(in, Doc.Link.parser(), TopologyDocuments::toLink),
                    read(in, FindingList.Entry.parser(), DeltaCodec::toFinding));
            // Only reading to the end has zlib check its sum.
            if (!in.isAtEnd()) {
                throw new IOException("there are bytes after the findings");
            }
            return delta;
        } catch (IOException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    private static <T, M extends Message> void write(
            CodedOutputStream out, ListEdit<T> edit, Function<T, M> toMessage, Consumer<M> check) throws IOException {
        out.writeUInt32NoTag(edit.sizeBefore());
        out.writeUInt32NoTag(edit.runs().size());
        for (ListEdit.Run run : edit.runs()) {
            out.writeUInt32NoTag(run.start() + 1);
            out.writeUInt32NoTag(run.length());
        }
        for (T item : edit.fresh()) {
            M message = toMessage.apply(item);
            check.accept(message);
            out.writeMessageNoTag(message);
        }
    }

    private static <T, M extends Message> ListEdit<T> read(
            CodedInputStream in, Parser<M> parser, Function<M, T> fromMessage) throws IOException {
        int sizeBefore = in.readUInt32();
        List<ListEdit.Run> runs = new ArrayList<>();
        long freshCount = 0;
        for (int left = in.readUInt32(); left > 0; left--) {
            ListEdit.Run run = new ListEdit.Run(in.readUInt32() - 1, in.readUInt32());
            runs.add(run);
            freshCount += run.start() == ListEdit.Run.FRESH ? run.length() : 0;
        }
        List<T> fresh = new ArrayList<>();
        while (fresh.size() < freshCount) {
            fresh.add(fromMessage.apply(in.readMessage(parser, ExtensionRegistryLite.getEmptyRegistry())));
        }
        return new ListEdit<>(sizeBefore, runs, fresh);
    }

    /** Escaped, since UTF-8 cannot hold half a pair of surrogates. */
    private static FindingList.Entry toMessage(Finding finding) {
        return FindingList.Entry.newBuilder()
                .setCode(finding.code().name())
                .setRouter(Columns.escape(finding.router()))
                .setObject(Columns.escape(finding.object()))
                .setProblem(Columns.escape(finding.problem()))
                .setAction(Columns.escape(finding.action()))
                .build();
    }

    private static Finding toFinding(FindingList.Entry entry) {
        return new Finding(
                Finding.Code.valueOf(entry.getCode()),
                Columns.unescape(entry.getRouter()),
                Columns.unescape(entry.getObject()),
                Columns.unescape(entry.getProblem()),
                Columns.unescape(entry.getAction()));
    }
}
