package dev.waymark.controller.rest;

import com.google.common.io.ByteStreams;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.controller.files.TopologyFile;
import dev.waymark.controller.limits.Kind;
import dev.waymark.controller.limits.Limits;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The files of an import. They are spooled to disk first, so that a slow client holds up no other import. */
final class Upload {
    private Upload() {}

    static <T> T receive(HttpServletRequest request, Limits limits, Function<List<TopologyFile>, T> use)
            throws IOException, ServletException {

        if (StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/form-data")) {
            List<TopologyFile> parts = parts(request);
            HttpGate.requireStillValid(request);
            return use.apply(parts);
        }
        // Once the stream is taken, asking for a parameter no longer makes Tomcat read the body as a form.
        InputStream body = request.getInputStream();
        String name = name(request.getParameter("name"), "request body");
        try (FileChannel spool = FileChannel.open(
                Files.createTempFile("waymark-import-", ""),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            limits.requireBytes(
                    Kind.IMPORTS,
                    ByteStreams.limit(body, limits.bytes(Kind.IMPORTS) + 1)
                            .transferTo(Channels.newOutputStream(spool)));
            HttpGate.requireStillValid(request);
            return use.apply(
                    List.of(new TopologyFile(name, spool.size(), () -> Channels.newInputStream(spool.position(0)))));
        }
    }

    private static List<TopologyFile> parts(HttpServletRequest request) throws IOException, ServletException {
        List<TopologyFile> files = new ArrayList<>();
        for (Part part : request.getParts()) {
            if (!part.getName().equals("file")) {
                throw WaymarkException.badRequest(
                        "each part of an import must be named \"file\", not " + Text.quoted(part.getName()));
            }
            files.add(new TopologyFile(
                    name(part.getSubmittedFileName(), "part " + (files.size() + 1)),
                    part.getSize(),
                    part::getInputStream));
        }
        return files;
    }

    private static String name(@Nullable String given, String otherwise) {
        return given == null || given.isBlank() ? otherwise : Text.printable(given);
    }
}
