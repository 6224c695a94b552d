package dev.waymark.controller.cli.client;

import dev.waymark.controller.files.ExportFile;
import dev.waymark.controller.files.FileErrors;
import dev.waymark.controller.files.TopologyFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Files as a streamed multipart/form-data body (RFC 7578). */
public record Upload(String contentType, BodyPublisher body, boolean isExport) {
    public static Upload of(List<TopologyFile> files) {
        String boundary = UUID.randomUUID().toString();
        List<BodyPublisher> parts = new ArrayList<>();
        boolean isExport = false;
        for (TopologyFile file : files) {
            InputStream content = new BufferedInputStream(open(file));
            // Reading the head of each also finds a directory, before anything is sent.
            isExport = ExportFile.looksLikeOne(head(file, content)) && files.size() == 1;
            String name = file.name().replaceAll("[\"\\\\\\p{Cc}]", "_");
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

    private static byte[] head(TopologyFile file, InputStream content) {
        try {
            content.mark(ExportFile.HEAD_BYTES);
            byte[] head = content.readNBytes(ExportFile.HEAD_BYTES);
            content.reset();
            return head;
        } catch (IOException e) {
            throw FileErrors.unreadable(file.name(), e);
        }
    }

    private static InputStream open(TopologyFile file) {
        try {
            return file.opener().open();
        } catch (IOException e) {
            throw FileErrors.unreadable(file.name(), e);
        }
    }
}
