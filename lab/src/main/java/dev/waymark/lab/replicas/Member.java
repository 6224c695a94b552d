package dev.waymark.lab.replicas;

import com.google.common.collect.Maps;
import com.google.protobuf.Message;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.ListPoliciesResponse;
import dev.waymark.api.v1.Policy;
import dev.waymark.controller.cli.Waymark;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One replica, as a process of its own, and its REST API. */
final class Member implements AutoCloseable {
    /** The status of a request that had no answer. */
    static final int SILENCE = 0;

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    record Answer(int status, String body, String etag) {
        boolean isOk() {
            return status / 100 == 2;
        }

        <B extends Message.Builder> B as(B builder) {
            if (!isOk()) {
                throw new AssertionError("the answer was " + status + ": " + body);
            }
            return Json.read(body, builder);
        }
    }

    final String name;
    final int httpPort = Cluster.freePort();
    final int grpcPort = Cluster.freePort();
    final int pcepPort;

    /** Only a leader listens on its PCEP port. Bound and not listening, this keeps the kernel from giving it to anybody else meanwhile. */
    private final Socket reservation = new Socket();

    private final Path log;
    private final Process process;
    private volatile boolean frozen;

    Member(String name, Path folder, Path config, String databaseUrl, List<String> jvm) throws IOException {
        this.name = name;
        reservation.setReuseAddress(true);
        reservation.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), Cluster.freePort()));
        pcepPort = reservation.getLocalPort();
        log = folder.resolve(name + ".log");
        List<String> command = new ArrayList<>(List.of(javaProgram("java")));
        command.addAll(jvm);
        command.addAll(List.of(
                "-cp",
                System.getProperty("java.class.path"),
                Waymark.class.getName(),
                "serve",
                "--data-dir=" + folder.resolve(name),
                "--http-port=" + httpPort,
                "--grpc-port=" + grpcPort,
                "--config=" + config,
                "--set=spring.datasource.url=" + databaseUrl,
                "--set=waymark.replica.name=" + name,
                "--set=waymark.replica.url=http://127.0.0.1:" + httpPort,
                "--set=waymark.pcep.port=" + pcepPort));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    static String javaProgram(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    long pid() {
        return process.pid();
    }

    boolean isRunning() {
        return process.isAlive() && !frozen;
    }

    boolean isReady() {
        if (!process.isAlive()) {
            throw new IllegalStateException(name + " has stopped:\n" + log());
        }
        return get("/actuator/health/readiness").isOk();
    }

    boolean leads() {
        return isRunning() && get("/actuator/health/leader").isOk();
    }

    Answer get(String path) {
        return send("GET", path, "");
    }

    Answer send(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + httpPort + path))
                .timeout(PATIENCE)
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        return HTTP.sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofString())
                .thenApply(answer -> new Answer(
                        answer.statusCode(),
                        answer.body(),
                        answer.headers().firstValue("ETag").orElse("")))
                .exceptionally(failure -> new Answer(SILENCE, failure.toString(), ""))
                .join();
    }

    Map<String, Policy> policies() {
        return Maps.uniqueIndex(
                get("/api/v1/policies").as(ListPoliciesResponse.newBuilder()).getPoliciesList(), Policy::getName);
    }

    Doc.TopologyDocument topology() {
        return get("/api/v1/topology").as(Doc.TopologyDocument.newBuilder()).build();
    }

    void freeze(boolean value) {
        frozen = value;
        Cluster.signal(value ? "STOP" : "CONT", pid());
    }

    /** With SIGTERM. */
    void stop() {
        process.destroy();
        process.onExit().join();
    }

    String log() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        try {
            reservation.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
