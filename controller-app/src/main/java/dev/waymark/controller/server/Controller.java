package dev.waymark.controller.server;

import com.google.common.base.Throwables;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import dev.waymark.controller.access.auth.AccessSettings;
import dev.waymark.controller.files.TopologyFiles;
import dev.waymark.controller.gribi.GribiSettings;
import dev.waymark.controller.history.HistorySettings;
import dev.waymark.controller.limits.Limits;
import dev.waymark.controller.network.FirstImport;
import dev.waymark.controller.pcep.PcepSettings;
import dev.waymark.controller.replica.ReplicaSettings;
import dev.waymark.controller.sources.IngestSettings;
import dev.waymark.db.postgres.DataDirectory;
import dev.waymark.igp.IgpOptions;
import java.net.InetAddress;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.grpc.server.lifecycle.GrpcServerLifecycle;
import org.springframework.util.PlaceholderResolutionException;

/** A running controller. It also stops, with its embedded PostgreSQL, when the JVM does. */
public final class Controller implements AutoCloseable {
    /** Unlike Spring's own hook, it waits for a start that is under way, which would otherwise leave PostgreSQL running. */
    private final Thread shutdownHook = new Thread(this::stop, "controller-shutdown");

    private final DataDirectory directory;
    private @Nullable ConfigurableApplicationContext context;
    private boolean tls;
    private int httpPort;
    private int grpcPort;

    private Controller(DataDirectory directory) {
        this.directory = directory;
    }

    /**
     * Returns once the files are imported, the policies computed and the ports open.
     *
     * @throws WaymarkException if it cannot start; nothing is then left running
     */
    public static Controller start(ControllerOptions options) {
        try {
            return launch(options);
        } catch (PlaceholderResolutionException e) {
            throw explained(e);
        }
    }

    private static Controller launch(ControllerOptions options) {
        InetAddress address = Listeners.address(options);
        ConfigurableEnvironment environment = Settings.environment(options, address);
        AccessSettings access = AccessSettings.read(environment, System.getenv());
        Listeners.requireGuarded(address, options, access);
        environment
                .getPropertySources()
                .addFirst(new MapPropertySource("access", Map.copyOf(access.springProperties())));
        IngestSettings ingest = IngestSettings.read(environment, System.getenv(), options.files);
        PcepSettings pcep = PcepSettings.read(environment, System.getenv());
        GribiSettings gribi = GribiSettings.read(environment, System.getenv());
        HistorySettings history = HistorySettings.read(environment);
        ReplicaSettings replica = ReplicaReader.read(environment, options.httpPort);
        TopologyFiles.Loaded loaded = options.files.isEmpty() || ingest.hasSources()
                ? null
                : new TopologyFiles(options.igpOptions).load(options.files);
        FirstImport first = new FirstImport(loaded, ingest.hasSources());
        Controller controller = new Controller(DataDirectory.lock(options.dataDirectory));
        try {
            Listeners.requireFree(address, options);
            controller.run(environment, options.igpOptions, first, ingest, pcep, gribi, replica, access, history);
            return controller;
        } catch (RuntimeException e) {
            controller.close();
            throw explained(e);
        }
    }

    /** Whether both ports speak TLS. */
    public boolean hasTls() {
        return tls;
    }

    /** Whether the log on standard output is JSON, among which a plain line has no place. */
    public synchronized boolean logsJson() {
        return context != null && context.getEnvironment().containsProperty(Settings.STRUCTURED);
    }

    public int httpPort() {
        return httpPort;
    }

    public int grpcPort() {
        return grpcPort;
    }

    synchronized ConfigurableApplicationContext context() {
        return Objects.requireNonNull(context);
    }

    @Override
    public void close() {
        stop();
        try {
            Runtime.getRuntime().removeShutdownHook(shutdownHook);
        } catch (IllegalStateException expected) {
            // The JVM is stopping, and the hook will find nothing left to do.
        }
    }

    private synchronized void run(
            ConfigurableEnvironment environment,
            IgpOptions igpOptions,
            FirstImport first,
            IngestSettings ingest,
            PcepSettings pcep,
            GribiSettings gribi,
            ReplicaSettings replica,
            AccessSettings access,
            HistorySettings history) {
        Runtime.getRuntime().addShutdownHook(shutdownHook);
        Limits limits = LimitsReader.read(environment);
        SpringApplication application = new SpringApplication(Application.class);
        application.setEnvironment(environment);
        application.setRegisterShutdownHook(false);
        application.addInitializers(starting -> {
            starting.getBeanFactory().registerSingleton("dataDirectory", directory);
            starting.getBeanFactory().registerSingleton("limits", limits);
            starting.getBeanFactory().registerSingleton("igpOptions", igpOptions);
            starting.getBeanFactory().registerSingleton("firstImport", first);
            starting.getBeanFactory().registerSingleton("ingestSettings", ingest);
            starting.getBeanFactory().registerSingleton("pcepSettings", pcep);
            starting.getBeanFactory().registerSingleton("gribiSettings", gribi);
            starting.getBeanFactory().registerSingleton("historySettings", history);
            starting.getBeanFactory().registerSingleton("replicaSettings", replica);
            starting.getBeanFactory().registerSingleton("leaseSettings", replica.lease());
            starting.getBeanFactory().registerSingleton("accessSettings", access);
        });
        context = application.run();
        tls = access.tls() != null;
        httpPort = context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
        grpcPort = context.getBean(GrpcServerLifecycle.class).getPort();
    }

    private synchronized void stop() {
        if (context != null) {
            context.close();
        }
        directory.close();
    }

    private static WaymarkException explained(RuntimeException failure) {
        String setting = "";
        for (Throwable cause : Throwables.getCausalChain(failure)) {
            if (cause instanceof WaymarkException known) {
                return known;
            }
            if (cause instanceof PlaceholderResolutionException) {
                // Its message has the whole value, which may be a password.
                return WaymarkException.badRequest(
                        "a setting has ${NAME} in its value, and nothing of that name is set; a $ that stands for itself before { is written \\$");
            }
            if (cause instanceof BindException unreadable) {
                setting = unreadable.getName() + ": ";
            }
        }
        Throwable root = Throwables.getRootCause(failure);
        String reason = Objects.requireNonNullElse(root.getMessage(), root.toString())
                .strip()
                .lines()
                .findFirst()
                .orElse("");
        return new WaymarkException(
                Failure.Code.UNAVAILABLE, "the controller cannot start: " + setting + Text.printable(reason), failure);
    }
}
