package dev.waymark.controller.cli.client;

import com.google.common.base.Enums;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads the RFC 9457 problem documents that the controller answers errors with. */
final class Problems {
    private static final int MOST_BYTES = 1 << 16;

    private Problems() {}

    static WaymarkException read(String server, int status, InputStream body) throws IOException {
        byte[] answer = body.readNBytes(MOST_BYTES);
        boolean wantsTls = new String(answer, StandardCharsets.ISO_8859_1).contains("requires TLS");
        WaymarkException foreign = new WaymarkException(
                Failure.Code.UNAVAILABLE,
                server
                        + (wantsTls
                                ? " speaks TLS; give --server a URL with https://"
                                : " answered HTTP " + status + ", and not as a controller does"));
        try {
            JsonNode problem = JsonMapper.shared().readTree(answer);
            return Enums.getIfPresent(Failure.Code.class, problem.path("code").asString(""))
                    .transform(code ->
                            new WaymarkException(code, problem.path("detail").asString("")))
                    .or(foreign);
        } catch (JacksonException e) {
            return foreign;
        }
    }
}
