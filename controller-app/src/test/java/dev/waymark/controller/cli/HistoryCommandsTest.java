package dev.waymark.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.util.Timestamps;
import dev.waymark.agent.DryRun;
import dev.waymark.agent.HeadendAgent;
import dev.waymark.api.v1.AuditEntry;
import dev.waymark.api.v1.AuditServiceGrpc;
import dev.waymark.api.v1.CompareVersionsRequest;
import dev.waymark.api.v1.CompareVersionsResponse;
import dev.waymark.api.v1.Export;
import dev.waymark.api.v1.ExportServiceGrpc;
import dev.waymark.api.v1.GetExportRequest;
import dev.waymark.api.v1.GetPastTopologyRequest;
import dev.waymark.api.v1.HistoryServiceGrpc;
import dev.waymark.api.v1.ImportExportRequest;
import dev.waymark.api.v1.ListAuditEntriesRequest;
import dev.waymark.api.v1.ListPathChangesRequest;
import dev.waymark.api.v1.ListVersionsRequest;
import dev.waymark.api.v1.Moment;
import dev.waymark.api.v1.PastPathRequest;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.TopologyChange;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.pipeline.Metro;
import dev.waymark.controller.server.Controller;
import dev.waymark.controller.server.ControllerOptions;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The life of one network, through the command line and gRPC: changes, their history, a restart, and a move to another database. */
@Timeout(600)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class HistoryCommandsTest {
    private static final List<String> AT_ROUTER = new CopyOnWriteArrayList<>();

    @TempDir
    private static Path folder;

    private static Controller controller;
    private static ManagedChannel channel;
    private static HeadendAgent agent;
    private static final DryRun PE1 = new DryRun(AT_ROUTER::add);

    private static void start(String directory, Map<String, String> properties) {
        controller = Controller.start(new ControllerOptions(folder.resolve(directory))
                .httpPort(0)
                .grpcPort(0)
                .quiet(true)
                .properties(properties));
        channel = Grpc.newChannelBuilder("127.0.0.1:" + controller.grpcPort(), InsecureChannelCredentials.create())
                .build();
    }

    private static void connect() {
        agent = HeadendAgent.start("127.0.0.1:" + controller.grpcPort(), "pe1", PE1);
        awaitInstalled();
    }

    private static void awaitInstalled() {
        await().atMost(Metro.PATIENCE)
                .until(() ->
                        ask("headends").rows().stream().anyMatch(row -> row.matches("pe1 agent (yes|connected) .*"))
                                && ask("pending --headend pe1 --json").out().indexOf("changes") < 0);
    }

    @BeforeAll
    static void liveALittle() throws IOException {
        start("first", Map.of());
        String metro = Files.readString(Metro.TOPOLOGY);
        done("import " + Metro.TOPOLOGY);
        done("policy put voice pe1 pe3 --color 100 --minimize delay");
        done("policy put tied pe1 pe2 --color 101 --minimize te --via agg2");
        done("group put west pe2 pe1");
        connect();
        done("import "
                + Files.writeString(folder.resolve("slow.yaml"), metro.replace("delayUs: 700", "delayUs: 7000")));
        done("import " + Files.writeString(folder.resolve("again.yaml"), metro.replace("index: 22", "index: 24")));
        done("policy put gone pe1 agg1 --color 102");
        done("policy put last pe1 agg2 --color 103");
        done("policy delete gone");
        awaitInstalled();
        await().atMost(Metro.PATIENCE)
                .until(() -> ask("policy history gone").rows().size() == 3);
    }

    @AfterAll
    static void stop() {
        agent.close();
        channel.shutdownNow();
        controller.close();
    }

    private static Run ask(String command) {
        return Run.line(command + " --server 127.0.0.1:" + controller.httpPort());
    }

    private static Run done(String command) {
        Run run = ask(command);
        assertThat(run.exitCode()).as(run.err()).isZero();
        return run;
    }

    private static List<String> timeless(String command) {
        return done(command).rows().stream()
                .map(row -> row.replaceAll("\\d{4}-\\S+Z", "T"))
                .toList();
    }

    private static HistoryServiceGrpc.HistoryServiceBlockingStub history() {
        return HistoryServiceGrpc.newBlockingStub(channel);
    }

    private static Moment version(long number) {
        return Moment.newBuilder().setVersion(number).build();
    }

    private static Export export() {
        return ExportServiceGrpc.newBlockingStub(channel).getExport(GetExportRequest.getDefaultInstance()).toBuilder()
                .clearExportTime()
                .build();
    }

    @Test
    @Order(1)
    void versionsAreListedAndCompared() {
        assertThat(timeless("history"))
                .containsExactly(
                        "VERSION TIME ROUTERS LINKS CHANGES",
                        "3 T 8 22 1 router changed, 2 links changed",
                        "2 T 8 22 link microwave-east delayUs: 700 -> 7000; link microwave-west delayUs: 700 -> 7000",
                        "1 T 8 22 8 routers added, 22 links added");
        assertThat(timeless("history --node pe2 --since 1h"))
                .extracting(row -> row.substring(0, 1))
                .containsExactly("V", "3", "1");
        assertThat(done("history --until 1h").rows()).hasSize(1);
        assertThat(done("history -n 2").err()).contains("there are more than these 2");
        assertThat(done("diff 1 3").rows())
                .containsExactly(
                        "From version 1 to 3: 1 router changed",
                        "",
                        "~ router pe2",
                        " prefixSids[192.0.2.22/32].index: 22 -> 24");
        assertThat(done("diff 2 1").rows()).contains("~ link microwave-east (core2 to agg3)", " delayUs: 7000 -> 700");
        assertThat(done("diff").rows()).startsWith("From version 2 to 3: 1 router changed, 2 links changed");
    }

    @Test
    @Order(1)
    void aComparisonComesInPages() {
        CompareVersionsRequest.Builder request =
                CompareVersionsRequest.newBuilder().setTo(version(1));
        List<TopologyChange> whole = history().compareVersions(request.build()).getChangesList();
        List<TopologyChange> paged = new ArrayList<>();
        do {
            CompareVersionsResponse page =
                    history().compareVersions(request.setPageSize(7).build());
            paged.addAll(page.getChangesList());
            request.setPageToken(page.getNextPageToken());
        } while (!request.getPageToken().isEmpty());

        assertThat(paged).hasSize(30).isEqualTo(whole);
        String foreign = history()
                .listVersions(ListVersionsRequest.newBuilder().setPageSize(1).build())
                .getNextPageToken();
        assertThatThrownBy(() ->
                        history().compareVersions(request.setPageToken(foreign).build()))
                .hasMessageContaining("INVALID_ARGUMENT: pageToken");
    }

    @Test
    @Order(1)
    void thePastAnswersAsItsFileDoes() {
        String time = Timestamps.toString(history()
                .listVersions(ListVersionsRequest.getDefaultInstance())
                .getVersions(1)
                .getTime());
        String slow = " -f " + folder.resolve("slow.yaml");

        assertThat(done("topology --at 2").out())
                .isEqualTo(Run.line("topology" + slow).out())
                .isNotEqualTo(done("topology").out());
        assertThat(done("path pe1 pe3 --minimize delay --at " + time).out())
                .isEqualTo(Run.line("path pe1 pe3 --minimize delay" + slow).out())
                .isNotEqualTo(done("path pe1 pe3 --minimize delay").out());
        assertThat(history()
                        .computePastPath(PastPathRequest.newBuilder()
                                .setAt(version(1))
                                .setRequest(PathRequest.newBuilder()
                                        .setFrom("pe3")
                                        .setTo("pe2")
                                        .setProtectEgress(true))
                                .build())
                        .getRepairsList())
                .isNotEmpty();
        assertThat(history()
                        .getPastTopology(GetPastTopologyRequest.getDefaultInstance())
                        .getVersion())
                .isEqualTo(3);
        ask("topology --at 9").assertFailed(ExitCode.BAD_INPUT, "version 9 is not stored; the newest is 3");
        ask("path pe1 pe3 --at 2d").assertFailed(ExitCode.BAD_INPUT, "the oldest is version 1");
        ask("diff yesterday").assertFailed(ExitCode.BAD_INPUT, "from: \"yesterday\" is not a version");
        Run.line("topology --at 1" + slow).assertFailed(ExitCode.USAGE, "either -f or --at");
    }

    @Test
    @Order(1)
    void aPolicyKeepsItsPathsWithTheirCauses() {
        assertThat(timeless("policy history voice"))
                .containsExactly(
                        "TIME POLICY VERSION SEGMENTS VIA CAUSE",
                        "T voice 3 16002 15001 16023 agg2 a better path: link microwave-east delayUs: 7000 -> 700 in version 3",
                        "T voice 2 16023 agg1 link microwave-east delayUs: 700 -> 7000 in version 2",
                        "T voice 1 16002 15001 16023 agg2 created by anonymous");
        assertThat(timeless("policy history gone")).contains("T gone 3 - - deleted by anonymous");
        assertThat(history()
                        .listPathChanges(ListPathChangesRequest.newBuilder()
                                .setTopologyVersion(2)
                                .build())
                        .getChangesList())
                .singleElement()
                .satisfies(change ->
                        assertThat(change.getBefore().getMetrics().getDelayUs()).isEqualTo(1750));
    }

    @Test
    @Order(1)
    void theAuditLogSaysWhoChangedWhat() {
        done("pause --reason work");
        done("pause --reason work");
        done("resume");
        done("policy put voice pe1 pe3 --color 110 --minimize delay --dry-run");

        assertThat(timeless("audit --kind pause"))
                .filteredOn(row -> row.startsWith("T"))
                .containsExactly("T anonymous at 127.0.0.1 updated pause", "T anonymous at 127.0.0.1 updated pause");
        assertThat(timeless("audit --name voice"))
                .containsExactly(
                        "T anonymous at 127.0.0.1 created policy voice",
                        " color: 100",
                        " path.from: pe1",
                        " path.to: pe3",
                        " path.minimize: DELAY");
        assertThat(timeless("audit --kind group --actor anonymous"))
                .containsExactly("T anonymous at 127.0.0.1 created group west", " egress: pe2", " protector: pe1");
        assertThat(done("audit --actor token:ci").out()).isEmpty();
        assertThat(AuditServiceGrpc.newBlockingStub(channel)
                        .listAuditEntries(ListAuditEntriesRequest.newBuilder()
                                .setKind(AuditEntry.Kind.TOPOLOGY)
                                .build())
                        .getEntries(0)
                        .getAfter()
                        .getTopology()
                        .getFilesList())
                .containsExactly(folder.resolve("again.yaml").toString());
        ask("audit --kind router").assertFailed(ExitCode.USAGE, "--kind: 'router' is none of policy, group");
    }

    @Test
    @Order(2)
    void aRestartRecordsNothingAndPrunesWhatIsPastItsRetention() {
        String paths = done("policy history").out();
        String audit = done("audit").out();
        stop();
        start("first", Map.of("waymark.history.most-versions", "2"));
        connect();

        await().atMost(Metro.PATIENCE).until(() -> ask("history").rows().size() == 3);
        assertThat(done("diff 2 3").rows()).contains(" delayUs: 7000 -> 700");
        assertThat(done("audit").out()).isEqualTo(audit);
        done("policy put later pe1 core1 --color 104");
        await().atMost(Metro.PATIENCE)
                .until(() -> ask("policy history later").rows().size() == 2);
        assertThat(done("policy history").rows().stream().filter(row -> !row.contains(" later ")))
                .containsExactlyElementsOf(new Run(0, paths, "").rows());
    }

    @Test
    @Order(3)
    void anExportTakesAnEmptyControllerToWhereNoRouterIsTouched() throws IOException {
        // Free choices that a new controller would make otherwise: one of two equal stacks, and a binding after a gap.
        done("import " + Files.writeString(folder.resolve("tie.yaml"), tie(5)));
        done("policy put either pe1 pe2 --color 105 --minimize delay");
        done("import " + Files.writeString(folder.resolve("tie.yaml"), tie(150)));
        done("policy delete tied");
        awaitInstalled();
        done("pause --reason moving");
        await().atMost(Metro.PATIENCE)
                .until(() -> export().getReportsList().stream()
                        .noneMatch(report -> report.getName().equals("tied")));
        Export before = export();
        Path file =
                Files.writeString(folder.resolve("export.json"), done("export").out());
        stop();

        start("second", Map.of());
        assertThat(done("import --dry-run " + file).rows())
                .startsWith("Policies: 4 created, 0 updated, 0 deleted, 0 unchanged.");
        assertThat(export())
                .isEqualTo(Export.newBuilder()
                        .setExportFormat(1)
                        .setPause(Pause.getDefaultInstance())
                        .build());
        assertThat(timeless("import " + file))
                .containsExactly(
                        "Policies: 4 created, 0 updated, 0 deleted, 0 unchanged.",
                        "Protection groups: 1 created, 0 updated, 0 deleted, 0 unchanged.",
                        "Drains: 0 created, 0 updated, 0 deleted, 0 unchanged.",
                        "Topology: replaced.",
                        "Pushing is paused since T: moving");
        await().atMost(Metro.PATIENCE)
                .untilAsserted(() -> assertThat(
                                export().toBuilder().setPause(before.getPause()).build())
                        .isEqualTo(before));
        done("resume");
        AT_ROUTER.clear();
        connect();
        done("policy put marker pe1 core2 --color 106");
        awaitInstalled();

        assertThat(AT_ROUTER).singleElement().asString().startsWith("install marker");
    }

    /** From pe1 to pe2 takes as long through agg2 as through agg1 where the last link has 150 us, and the IGP takes neither. */
    private static String tie(int delay) throws IOException {
        return Files.readString(Metro.TOPOLOGY).replace("delayUs: 150", "delayUs: " + delay)
                + "  - {from: pe1, to: pe2, metric: 5, delayUs: 9000, bidirectional: true}\n";
    }

    @Test
    @Order(4)
    void anImportChangesAndDeletesOnlyWhenAskedTo() throws IOException {
        Path file = folder.resolve("export.json");
        ask("import " + file).assertFailed(ExitCode.BAD_INPUT, "the policy marker, which the export lacks");
        assertThat(done("import --replace " + file).rows())
                .contains("Policies: 0 created, 0 updated, 1 deleted, 4 unchanged.", "Topology: unchanged.");

        Export before = export();
        String text = Files.readString(file);
        Map.of(
                        text.replace("\"exportFormat\": 1,", "\"exportFormat\": 2, \"novelty\": 1,"),
                                "has format 2, and this Waymark reads format 1",
                        text.replace("\"color\": 100", "\"color\": 0"), "policy \"voice\"",
                        text.replaceFirst("\"allocatedLabel\": \\d+", "\"allocatedLabel\": 3"),
                                "allocatedLabel: 3 is not in 16..",
                        text.replace("\"name\": \"later\"", "\"name\": \"last\""), "last is given twice",
                        text.replace("\"from\": \"core2\"", "\"from\": \"core9\""), "topology: links[",
                        text.substring(0, text.length() / 2), "bad.json: line ")
                .forEach((bad, problem) ->
                        ask("import --replace " + write("bad.json", bad)).assertFailed(ExitCode.BAD_INPUT, problem));
        ask("import " + file + " " + Metro.TOPOLOGY).assertFailed(ExitCode.BAD_INPUT, "it begins like an export");
        ask("import --dry-run " + Metro.TOPOLOGY)
                .assertFailed(ExitCode.USAGE, "for one file that `waymark export` wrote");
        assertThat(export()).isEqualTo(before);

        assertThat(ExportServiceGrpc.newBlockingStub(channel)
                        .importExport(ImportExportRequest.newBuilder()
                                .setExport(Export.newBuilder().setExportFormat(1))
                                .setReplace(true)
                                .build())
                        .getWarningsList())
                .containsExactly("pushing stays paused, although it was not at the export");
        assertThat(done("policy list").rows()).hasSize(1);
    }

    @Test
    @Order(5)
    void anImportWhoseTopologyCannotBeStoredLeavesTheRoutersAlone() throws IOException, SQLException {
        done("resume");
        done("policy put kept pe1 pe3 --color 107");
        awaitInstalled();
        Path renamed = write("renamed.json", done("export").out().replace("pe3", "pe9"));
        AT_ROUTER.clear();

        sql("alter table topology_version add constraint refuse check (false) not valid");
        ask("import --replace " + renamed).assertFailed(ExitCode.UNAVAILABLE, "so pushing is paused");
        sql("alter table topology_version drop constraint refuse");

        assertThat(export().getPause().getPaused()).isTrue();
        assertThat(done("import " + renamed).rows()).contains("Topology: replaced.");
        done("resume");
        awaitInstalled();
        assertThat(AT_ROUTER).noneMatch(line -> line.startsWith("remove"));
    }

    private static void sql(String statement) throws IOException, SQLException {
        Properties login = new Properties();
        login.load(new StringReader(Files.readString(folder.resolve("second/pg_service.conf"))));
        try (Connection connection = DriverManager.getConnection(
                        "jdbc:postgresql://127.0.0.1:" + login.getProperty("port") + "/postgres", login);
                Statement change = connection.createStatement()) {
            change.execute(statement);
        }
    }

    private static Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
