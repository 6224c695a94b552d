package dev.waymark.lab.listeners;

import com.google.common.base.Splitter;
import dev.waymark.controller.cli.Waymark;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Waymark as an operator runs it on a machine: its command line, and its REST API. */
public final class Program {
    private Program() {}

    public static List<String> waymark(String arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Waymark.class.getName()));
        command.addAll(Splitter.on(' ').splitToList(arguments));
        return command;
    }

    /** The answer to a request that must succeed. A connection that was kept alive could lead to another namespace's port. */
    public static String http(Machine host, String method, String resource, String body) {
        return host.call(() -> {
            try {
                HttpURLConnection connection = (HttpURLConnection)
                        URI.create("http://127.0.0.1:8080/" + resource).toURL().openConnection(Proxy.NO_PROXY);
                connection.setRequestMethod(method);
                connection.setRequestProperty("Connection", "close");
                if (!body.isEmpty()) {
                    connection.setRequestProperty("Content-Type", "application/json");
                    connection.setDoOutput(true);
                    connection.getOutputStream().write(body.getBytes(StandardCharsets.UTF_8));
                }
                try (InputStream in = connection.getInputStream()) {
                    return new String(in.readAllBytes(), StandardCharsets.UTF_8);
                }
            } catch (IOException e) {
                throw new AssertionError(method + " " + resource, e);
            }
        });
    }
}
