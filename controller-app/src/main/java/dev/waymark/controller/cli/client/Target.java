package dev.waymark.controller.cli.client;

import com.google.common.collect.ImmutableMap;
import com.google.common.net.UrlEscapers;
import java.util.List;
import java.util.Map;

/** What a request is aimed at: a path under the API's root with its query, and the headers that go with it. */
public record Target(String path, Map<String, String> headers) {
    public static Target of(String resource) {
        return new Target(resource, Map.of("Content-Type", "application/json"));
    }

    public static Target of(String collection, String name) {
        return of(collection + "/" + escaped(name));
    }

    /** An empty value is left out. */
    public Target with(String parameter, String value) {
        return value.isEmpty() ? this : withAll(parameter, List.of(value));
    }

    public Target with(String parameter, boolean value) {
        return value ? with(parameter, "true") : this;
    }

    Target withAll(String parameter, List<String> values) {
        StringBuilder longer = new StringBuilder(path);
        values.forEach(value -> longer.append(longer.indexOf("?") < 0 ? '?' : '&')
                .append(parameter)
                .append('=')
                .append(escaped(value)));
        return new Target(longer.toString(), headers);
    }

    public Target withHeader(String name, String value) {
        return new Target(
                path,
                ImmutableMap.<String, String>builder()
                        .putAll(headers)
                        .put(name, value)
                        .buildKeepingLast());
    }

    private static String escaped(String text) {
        return UrlEscapers.urlFormParameterEscaper().escape(text).replace("+", "%20");
    }
}
