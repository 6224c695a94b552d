package dev.waymark.controller.rest;

import com.google.common.base.Throwables;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Problem;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.util.DisconnectedClientHelper;

/** Turns whatever a request throws into a problem document. */
@ControllerAdvice
class ProblemAdvice {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemAdvice.class);

    @ExceptionHandler
    void handle(Exception e, HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (response.isCommitted()) {
            return;
        }
        response.resetBuffer();
        if (e instanceof ErrorResponse error) {
            error.getHeaders().forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
        }
        if (e instanceof WaymarkException failure) {
            Problems.challenge(failure, request, response);
        }
        Problems.send(problem(e, request), response);
    }

    private static Problem problem(Exception e, HttpServletRequest request) {
        if (e instanceof WaymarkException failure) {
            return Problems.of(failure);
        }
        if (e instanceof ErrorResponse error) {
            int status = error.getStatusCode().value();
            return status == 404
                    ? Problems.nothingAt(request.getRequestURI())
                    : Problems.of(status, String.valueOf(error.getBody().getDetail()));
        }
        if (e instanceof MethodArgumentTypeMismatchException mismatch) {
            return Problems.of(
                    400,
                    "the parameter " + mismatch.getName() + " cannot be "
                            + Text.quoted(String.valueOf(mismatch.getValue())));
        }
        if (e instanceof InvalidParameterException invalid) {
            return Problems.of(
                    invalid.getErrorCode(),
                    "cannot read the request: " + Throwables.getRootCause(e).getMessage());
        }
        if (e instanceof IOException || DisconnectedClientHelper.isClientDisconnectedException(e)) {
            return Problems.of(
                    400,
                    "cannot read the request: " + Throwables.getRootCause(e).getMessage());
        }
        LOG.error("a REST call failed", e);
        return Problems.of(500, "the controller failed; its log has the cause");
    }
}
