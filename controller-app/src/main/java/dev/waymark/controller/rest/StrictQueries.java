package dev.waymark.controller.rest;

import dev.waymark.api.Suggestions;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/** Refuses a query that Spring would read only in part: a mistyped {@code dryRun} must not write, nor a mistyped filter give everything. */
final class StrictQueries implements HandlerInterceptor {
    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws IOException {
        if (handler instanceof HandlerMethod route) {
            // Once the stream is taken, asking for a parameter no longer makes Tomcat read the body as a form.
            request.getInputStream();
            Map<String, Class<?>> known = parameters(route);
            request.getParameterMap().forEach((name, values) -> check(name, values, known));
        }
        return true;
    }

    private static Map<String, Class<?>> parameters(HandlerMethod route) {
        Map<String, Class<?>> known = new LinkedHashMap<>();
        for (MethodParameter parameter : route.getMethodParameters()) {
            if (parameter.hasParameterAnnotation(RequestParam.class)) {
                known.put(parameter.getParameter().getName(), parameter.getParameterType());
            } else if (parameter.hasParameterAnnotation(ModelAttribute.class)) {
                Stream.of(parameter.getParameterType().getRecordComponents())
                        .forEach(part -> known.put(part.getName(), part.getType()));
            }
        }
        return known;
    }

    private static void check(String name, String[] values, Map<String, Class<?>> known) {
        Class<?> type = known.get(name);
        if (type == null) {
            throw WaymarkException.badRequest(
                    "unknown parameter " + Text.quoted(name) + Suggestions.nearest(name, known.keySet()));
        }
        if (values.length > 1 && type != List.class) {
            throw WaymarkException.badRequest("the parameter " + name + " is given twice");
        }
        if (type == boolean.class && values[0].isBlank()) {
            throw WaymarkException.badRequest("the parameter " + name + " needs a value: true or false");
        }
    }

    /** Reads a parameter into one of protobuf's unsigned 32-bit values. */
    static int unsigned(String name, long value) {
        if (value >>> Integer.SIZE != 0) {
            throw WaymarkException.badRequest("the parameter " + name + " cannot be " + value);
        }
        return (int) value;
    }
}
