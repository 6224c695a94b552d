package dev.waymark.controller.cli.client;

import dev.waymark.controller.files.ExportFile;
import dev.waymark.controller.files.FileErrors;
import dev.waymark.controller.files.TopologyFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Files as a streamed multipart/form-data body (RFC 7578). */
public record Upload(String contentType, BodyPublisher body, boolean isExport) {
    public static Upload of(List<Path> files) {
        String boundary = UUID.randomUUID().toString();
        List<BodyPublisher> parts = new ArrayList<>();
        boolean isExport = false;
        for (Path file : files) {
            InputStream content = new BufferedInputStream(open(file));
            isExport = files.size() == 1 && ExportFile.looksLikeOne(head(file, content));
            String name = file.toString().replaceAll("[\"\\\\\\p{Cc}]", "_");
            parts.add(BodyPublishers.ofString("--" + boundary
                    + "\r\nContent-Disposition: form-data; name=\"file\"; filename=\"" + name + "\"\r\n\r\n"));
            parts.add(BodyPublishers.ofInputStream(() -> content));
            parts.add(BodyPublishers.ofString("\r\n"));
        }
        parts.add(BodyPublishers.ofString("--" + boundary + "--\r\n"));
        return new Upload(
                "multipart/form-data; boundary=" + boundary,
                BodyPublishers.concat(parts.toArray(BodyPublisher[]::new)),
                isExport);
    }

    private static byte[] head(Path file, InputStream content) {
        try {
            content.mark(ExportFile.HEAD_BYTES);
            byte[] head = content.readNBytes(ExportFile.HEAD_BYTES);
            content.reset();
            return head;
        } catch (IOException e) {
            throw FileErrors.unreadable(file.toString(), e);
        }
    }

    private static InputStream open(Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw new IOException("Is a directory");
            }
            return TopologyFile.of(file).opener().open();
        } catch (IOException e) {
            throw FileErrors.unreadable(file.toString(), e);
        }
    }
}
