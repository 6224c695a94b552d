package dev.waymark.controller.rest;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.client.BearerToken;
import dev.waymark.api.json.Json;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Problem;
import dev.waymark.controller.limits.Admission;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** Failures as RFC 9457 problem documents. */
final class Problems {
    private Problems() {}

    static Problem of(WaymarkException failure) {
        return of(status(failure.code()), failure.code(), failure.getMessage());
    }

    /** For an error that Spring or Tomcat gives as a status. */
    static Problem of(int status, String detail) {
        Failure.Code code = switch (status) {
            case 401 -> Failure.Code.UNAUTHENTICATED;
            case 403 -> Failure.Code.FORBIDDEN;
            case 404 -> Failure.Code.NOT_FOUND;
            case 413, 414, 431 -> Failure.Code.TOO_LARGE;
            case 500 -> Failure.Code.INTERNAL;
            case 503 -> Failure.Code.UNAVAILABLE;
            default -> Failure.Code.BAD_REQUEST;
        };
        return of(status, code, detail);
    }

    static Problem nothingAt(String path) {
        return of(404, "there is nothing at " + Text.quoted(path) + "; /swagger-ui.html lists the routes");
    }

    /** RFC 6750 section 3.1. */
    static void challenge(WaymarkException failure, HttpServletRequest request, HttpServletResponse response) {
        if (failure.code() == Failure.Code.UNAUTHENTICATED) {
            String error = request.getHeader(HttpHeaders.AUTHORIZATION) == null ? "" : ", error=\"invalid_token\"";
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"waymark\"" + error);
        }
    }

    static void send(Problem problem, HttpServletResponse response) throws IOException {
        byte[] body = (Json.print(problem) + "\n").getBytes(StandardCharsets.UTF_8);
        response.setStatus(problem.getStatus());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setContentLength(body.length);
        if (problem.getCode() == Failure.Code.OVERLOADED) {
            response.setHeader("Retry-After", String.valueOf(Admission.RETRY_AFTER.toSeconds()));
        }
        response.getOutputStream().write(body);
    }

    private static Problem of(int status, Failure.Code code, String detail) {
        HttpStatus known = HttpStatus.resolve(status);
        return Problem.newBuilder()
                .setTitle(known == null ? "Error" : known.getReasonPhrase())
                .setStatus(status)
                .setDetail(BearerToken.masked(Text.printable(detail)))
                .setCode(code)
                .build();
    }

    private static int status(Failure.Code code) {
        return switch (code) {
            case BAD_REQUEST -> 400;
            case UNAUTHENTICATED -> 401;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case CONFLICT -> 409;
            case PRECONDITION_FAILED -> 412;
            case TOO_LARGE -> 413;
            case NO_PATH, REFUSED -> 422;
            case OVERLOADED -> 429;
            case UNAVAILABLE -> 503;
            case TIMEOUT -> 504;
            case INTERNAL, CODE_UNSPECIFIED, UNRECOGNIZED -> 500;
        };
    }
}
