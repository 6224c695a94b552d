package dev.waymark.controller.files;

import com.google.common.primitives.Shorts;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.FindingList;
import dev.waymark.bgp.capture.BgpCaptures;
import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.capture.IgpCaptures;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.DocumentReader;
import dev.waymark.topology.document.Overlay;
import dev.waymark.topology.merge.TopologyBuilder;
import dev.waymark.wire.capture.CaptureReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.zip.GZIPInputStream;

/** Merges captures and topology documents into one snapshot. Each file's format is told from its content. */
public final class TopologyFiles {
    private static final int HEAD_BYTES = 1 << 16;

    /** A snapshot, what is odd about the files and is no finding, and their names. */
    public record Loaded(Topology topology, List<String> warnings, List<String> files) {
        /** The findings that the user should hear of at once, such as that a capture is cut short. */
        public List<String> notices() {
            return TopologyFiles.notices(topology);
        }
    }

    private final IgpOptions options;

    public TopologyFiles(IgpOptions options) {
        this.options = options;
    }

    /**
     * Reads all files into a snapshot of version 0.
     *
     * @throws WaymarkException naming the file, the place and the cause
     */
    public Loaded load(List<TopologyFile> files) {
        TopologyBuilder builder = new TopologyBuilder();
        BgpCaptures bgp = new BgpCaptures(builder);
        IgpCaptures captures = new IgpCaptures(options, bgp.igpSink());
        List<String> withoutLinkState = new ArrayList<>();
        for (TopologyFile file : files) {
            try (InputStream in = new BufferedInputStream(file.opener().open(), HEAD_BYTES)) {
                byte[] head = peek(in);
                boolean capture = CaptureReader.looksLikeCapture(head);
                checkSize(file, capture);
                if (!capture && ExportFile.looksLikeOne(head)) {
                    throw WaymarkException.badRequest(
                                    "it begins like an export, which is given alone to `waymark import` or to /api/v1/export:import")
                            .at(file.name());
                }
                if (!capture) {
                    builder.add(document(file.name(), head, in, Overlay::new));
                } else if (readCapture(captures, bgp, file.name(), in) == 0) {
                    withoutLinkState.add(file.name()
                            + ": the capture has no IS-IS LSP, no OSPF Link State Update and no BGP-LS route");
                }
            } catch (IOException e) {
                throw FileErrors.unreadable(file.name(), e);
            }
        }
        captures.flush();
        bgp.finish();
        Topology topology = builder.build(0);
        List<String> warnings = new ArrayList<>(withoutLinkState);
        if (topology.nodes().isEmpty() && !withoutLinkState.isEmpty()) {
            warnings.addAll(notices(topology));
            throw WaymarkException.badRequest(String.join("; ", warnings));
        }
        if (topology.nodes().isEmpty()) {
            warnings.add("the files describe no router");
        }
        return new Loaded(
                topology,
                List.copyOf(warnings),
                files.stream().map(TopologyFile::name).toList());
    }

    /** Tells how many packets of the file say something of the network. */
    private static long readCapture(IgpCaptures igp, BgpCaptures bgp, String name, InputStream in) {
        long linkState = igp.read(name, in, tcp -> bgp.receive(name, tcp));
        try {
            return linkState + bgp.endOfFile();
        } catch (WaymarkException e) {
            throw e.at(name);
        }
    }

    /** Reads a document that adds to what live sources show. */
    public static Overlay notes(TopologyFile file) {
        try (InputStream in = new BufferedInputStream(file.opener().open(), HEAD_BYTES)) {
            byte[] head = peek(in);
            if (CaptureReader.looksLikeCapture(head)) {
                throw WaymarkException.badRequest(
                                "a capture cannot be mixed with live sources, since it would never age")
                        .at(file.name());
            }
            checkSize(file, false);
            return document(file.name(), head, in, Overlay::ofNotes);
        } catch (IOException e) {
            throw FileErrors.unreadable(file.name(), e);
        }
    }

    /** The readers count too, but only get to their limit after reading up to it. */
    private static void checkSize(TopologyFile file, boolean capture) {
        if (capture && file.knownSize() > CaptureReader.LARGEST) {
            throw CaptureReader.tooLarge(CaptureReader.LARGEST).at(file.name());
        }
        if (!capture && file.knownSize() > Text.MAX_BYTES) {
            throw WaymarkException.tooLarge(
                            "the file is larger than the limit of " + (Text.MAX_BYTES >> 20) + " MiB for a document")
                    .at(file.name());
        }
    }

    static boolean isGzipped(byte[] head) {
        return head.length > 1 && Shorts.fromBytes(head[1], head[0]) == (short) GZIPInputStream.GZIP_MAGIC;
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(HEAD_BYTES);
        byte[] head = in.readNBytes(HEAD_BYTES);
        in.reset();
        return head;
    }

    private static Overlay document(
            String name, byte[] head, InputStream in, BiFunction<Doc.TopologyDocument, String, Overlay> check)
            throws IOException {

        try (InputStream content = isGzipped(head) ? new GZIPInputStream(in) : in) {
            return check.apply(DocumentReader.read(content), name);
        } catch (WaymarkException e) {
            throw e.at(name);
        }
    }

    private static List<String> notices(Topology topology) {
        List<String> warnings = new ArrayList<>();
        int errors = 0;
        for (Finding finding : topology.findings()) {
            if (finding.code() == Finding.Code.CAPTURE_INCOMPLETE) {
                warnings.add(finding.toString());
            } else if (finding.code().severity() == FindingList.Severity.ERROR) {
                errors++;
            }
        }
        if (errors > 0) {
            warnings.add("the advertisements have " + errors + (errors == 1 ? " error" : " errors")
                    + ", which `waymark lint` lists");
        }
        return warnings;
    }
}
