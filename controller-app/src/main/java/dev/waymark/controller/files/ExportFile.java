package dev.waymark.controller.files;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Json;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.Export;
import dev.waymark.topology.Limits;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** An export as a file: JSON or YAML, which may be gzipped. */
public final class ExportFile {
    public static final int FORMAT = 1;

    /** How much of a file {@link #looksLikeOne} needs. */
    public static final int HEAD_BYTES = 8192;

    private static final Pattern FIRST_FIELD = Pattern.compile("(?:[\\s{\"'-]|[#%].*+|//.*+)*+(\\w++)[\"']?\\s*+:");
    private static final Pattern FORMAT_FIELD = Pattern.compile("(?i)export_?format[\"']?\\s*+:");

    private ExportFile() {}

    /** An export and a topology document have no field in common, so the first tells them apart, whichever that is. */
    public static boolean looksLikeOne(byte[] head) {
        StringBuilder start = new StringBuilder();
        boolean whole = false;
        try {
            byte[] bytes = TopologyFiles.isGzipped(head) ? unpacked(head) : head;
            whole = bytes.length < HEAD_BYTES / 2;
            Reader text = Text.reader(new ByteArrayInputStream(bytes));
            for (int c; (c = text.read()) >= 0; ) {
                start.append((char) c);
            }
        } catch (IOException | WaymarkException expected) {
            // It is no text, or was cut within a character.
        }
        Matcher first = FIRST_FIELD.matcher(start);
        return first.lookingAt()
                && isField(first.group(1))
                && (!whole || FORMAT_FIELD.matcher(start).find());
    }

    private static boolean isField(String key) {
        return Export.getDescriptor().getFields().stream()
                .anyMatch(field -> field.getJsonName().equalsIgnoreCase(key.replace("_", "")));
    }

    /** An error names the file, the place and the cause. */
    public static Export read(TopologyFile file) {
        Export.Builder export = Export.newBuilder();
        try (InputStream in = new BufferedInputStream(file.opener().open())) {
            in.mark(2);
            boolean gzipped = TopologyFiles.isGzipped(in.readNBytes(2));
            in.reset();
            return Json.readJsonOrYaml(
                            Text.reader(gzipped ? new GZIPInputStream(in) : in),
                            export,
                            Map.of(
                                    Doc.TopologyDocument.getDescriptor().findFieldByName("nodes"), Limits.MAX_NODES,
                                    Doc.TopologyDocument.getDescriptor().findFieldByName("links"), Limits.MAX_LINKS))
                    .build();
        } catch (IOException e) {
            throw FileErrors.unreadable(file.name(), e);
        } catch (WaymarkException e) {
            // A later format has fields that this one lacks, and its number says more than their names.
            throw (export.getExportFormat() > FORMAT ? unknownFormat(export.getExportFormat()) : e).at(file.name());
        }
    }

    public static WaymarkException unknownFormat(int format) {
        return WaymarkException.badRequest(
                format == 0
                        ? "it is not an export, since it has no exportFormat"
                        : "the export has format " + Integer.toUnsignedString(format)
                                + ", and this Waymark reads format " + FORMAT);
    }

    private static byte[] unpacked(byte[] head) throws IOException {
        return new GZIPInputStream(new ByteArrayInputStream(head)).readNBytes(HEAD_BYTES / 2);
    }
}
