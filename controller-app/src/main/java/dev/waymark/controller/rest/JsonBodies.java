package dev.waymark.controller.rest;

import com.google.protobuf.Message;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Json;
import dev.waymark.api.json.Text;
import jakarta.servlet.http.HttpServletRequest;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;

/** The API's messages as the bodies of requests and answers. */
final class JsonBodies extends AbstractHttpMessageConverter<Message> {
    JsonBodies() {
        super(MediaType.APPLICATION_JSON);
    }

    /** Whatever the Content-Type says: {@code curl -d} calls it a form, which Spring's own reading would take apart. */
    static <B extends Message.Builder> B read(HttpServletRequest request, B builder) throws IOException {
        return readWith(request, body -> Json.read(body, builder));
    }

    static <T> T readWith(HttpServletRequest request, Function<InputStream, T> reader) throws IOException {
        byte[] body = HttpAdmission.body(request);
        try {
            return reader.apply(new ByteArrayInputStream(body));
        } catch (WaymarkException e) {
            throw e.at("request body");
        }
    }

    @Override
    protected boolean supports(Class<?> type) {
        return Message.class.isAssignableFrom(type);
    }

    @Override
    protected boolean canRead(@Nullable MediaType mediaType) {
        return false;
    }

    @Override
    protected Message readInternal(Class<? extends Message> type, HttpInputMessage input) {
        throw new HttpMessageNotReadableException("routes read their own bodies", input);
    }

    @Override
    protected void writeInternal(Message message, HttpOutputMessage output) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(output.getBody(), StandardCharsets.UTF_8));
        try {
            Json.print(message, writer);
        } catch (UncheckedIOException e) {
            throw new IOException(e);
        }
        writer.append('\n').flush();
    }

    /** A body may leave its name to the URL. */
    static void requireSameName(String noun, String inBody, String inUrl) {
        if (!inBody.isEmpty() && !inBody.equals(inUrl)) {
            throw WaymarkException.badRequest(
                    "the body names the " + noun + " " + Text.quoted(inBody) + ", and the URL " + Text.quoted(inUrl));
        }
    }
}
