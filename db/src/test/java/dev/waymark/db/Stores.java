package dev.waymark.db;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Doc;
import dev.waymark.db.lease.LeaseSettings;
import dev.waymark.db.postgres.DataDirectory;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.TopologyDocuments;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.MapPropertySource;

/** The stores, on a real PostgreSQL. */
public final class Stores {
    public static final String ODD = "a\0b \\u0000 \\ '; drop table node; -- \"\ud800 é \ud83d\ude00 $1";

    @EnableAutoConfiguration
    static class Boot {}

    private Stores() {}

    public static AnnotationConfigApplicationContext open(Path directory, Map<String, Object> properties) {
        AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
        context.getEnvironment().getPropertySources().addFirst(new MapPropertySource("test", properties));
        context.registerBean(DataDirectory.class, () -> DataDirectory.lock(directory));
        context.registerBean(LeaseSettings.class, () -> new LeaseSettings("one", "", LeaseSettings.DEFAULT_LENGTH));
        context.register(StoreConfiguration.class, Boot.class);
        context.refresh();
        return context;
    }

    /** Order and findings included. */
    public static void assertSame(Topology actual, Topology expected) {
        assertThat(actual.version()).isEqualTo(expected.version());
        assertThat(actual.nodes()).isEqualTo(expected.nodes());
        assertThat(actual.links()).isEqualTo(expected.links());
        assertThat(actual.findings()).isEqualTo(expected.findings());
        for (int link = 0; link < actual.links().size(); link++) {
            assertThat(actual.wiring().from(link)).isEqualTo(expected.wiring().from(link));
            assertThat(actual.wiring().to(link)).isEqualTo(expected.wiring().to(link));
        }
    }

    public static Topology everyField() {
        try (InputStream in = Stores.class.getResourceAsStream("/every-field.json")) {
            return TopologyDocuments.toTopology(
                    Json.read(in, Doc.TopologyDocument.newBuilder()).build());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
