package dev.waymark.controller.rest;

import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Problem;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** Gives a problem document, in place of Tomcat's page, for a request that never reaches Spring, such as one with a malformed URL. */
final class ProblemValve extends ErrorReportValve {
    @Override
    protected void report(Request request, Response response, @Nullable Throwable cause) {
        if (response.getStatus() < 400 || response.getContentWritten() > 0 || !response.setErrorReported()) {
            return;
        }
        String reason = cause != null && response.getStatus() < 500 ? cause.getMessage() : response.getMessage();
        if (reason != null && reason.toLowerCase(Locale.ROOT).contains("authorization")) {
            // Tomcat quotes the line that it cannot read.
            reason = "the Authorization header is malformed";
        }
        Problem problem = Problems.of(
                response.getStatus(),
                reason == null || reason.isEmpty() ? "the server cannot handle the request" : reason);
        try {
            response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
            response.setCharacterEncoding(StandardCharsets.UTF_8);
            Writer writer = response.getReporter();
            if (writer != null) {
                writer.write(Json.print(problem) + "\n");
                response.finishResponse();
            }
        } catch (IOException e) {
            getContainer().getLogger().debug("the client has gone", e);
        }
    }
}
