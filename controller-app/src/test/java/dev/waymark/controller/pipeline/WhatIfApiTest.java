package dev.waymark.controller.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.AuditEntry;
import dev.waymark.api.v1.DeleteDrainRequest;
import dev.waymark.api.v1.DrainServiceGrpc;
import dev.waymark.api.v1.Elements;
import dev.waymark.api.v1.Export;
import dev.waymark.api.v1.ExportServiceGrpc;
import dev.waymark.api.v1.GetDrainRequest;
import dev.waymark.api.v1.ImportExportRequest;
import dev.waymark.api.v1.ImportExportResponse;
import dev.waymark.api.v1.ListAuditEntriesResponse;
import dev.waymark.api.v1.ListPathChangesResponse;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.PathChange;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyEffect;
import dev.waymark.api.v1.SingleFailure;
import dev.waymark.api.v1.SweepEvent;
import dev.waymark.api.v1.SweepRequest;
import dev.waymark.api.v1.WhatIf;
import dev.waymark.api.v1.WhatIfRequest;
import dev.waymark.api.v1.WhatIfServiceGrpc;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What-ifs, sweeps and drains over REST and gRPC, with PostgreSQL and an agent. */
@Timeout(300)
class WhatIfApiTest {
    private static Metro metro;

    @BeforeAll
    static void start(@TempDir Path directory) {
        metro = new Metro(directory);
        metro.apply(Metro.policy("east", 1, "pe1", "pe3"), Metro.policy("west", 2, "pe1", "pe2"));
        metro.awaitInstalled("east");
        metro.awaitInstalled("west");
    }

    @AfterAll
    static void stop() {
        metro.close();
    }

    @Test
    void aWhatIfIsTheSameOverBothAndMovesNothing() {
        Policy before = metro.get("east");

        WhatIf answer = Json.read(
                        metro.send("POST", "what-if:compute", "{'fail': {'srlgs': [101]}}")
                                .body(),
                        WhatIf.newBuilder())
                .build();

        assertThat(answer.getFailedLinksList())
                .containsExactly("agg1:core1", "core1:agg1", "core1:core2", "core2:core1");
        assertThat(answer.getPoliciesList())
                .extracting(
                        PolicyEffect::getName,
                        effect -> effect.getBefore().getPaths(0).getMetrics().getIgp(),
                        effect -> effect.getAfter().getPaths(0).getMetrics().getIgp())
                .containsExactly(tuple("east", 40, 80));
        assertThat(WhatIfServiceGrpc.newBlockingStub(metro.channel)
                        .computeWhatIf(WhatIfRequest.newBuilder()
                                .setFail(Elements.newBuilder().addSrlgs(101))
                                .build()))
                .isEqualTo(answer);
        assertThat(metro.get("east")).isEqualTo(before);
    }

    @Test
    void aSweepShowsItsProgressAndEndsWithTheResult() {
        HttpResponse<String> stream =
                metro.send("POST", "failures:sweep", "{'limit': 1}", "Accept", "text/event-stream");
        List<SweepEvent> events = ImmutableList.copyOf(WhatIfServiceGrpc.newBlockingStub(metro.channel)
                .sweepFailures(SweepRequest.newBuilder().setLimit(1).build()));

        SweepEvent last = Iterables.getLast(events);
        assertThat(stream.headers().firstValue("Content-Type")).contains("text/event-stream");
        assertThat(stream.body())
                .startsWith("event: progress\ndata: {")
                .endsWith("event: result\ndata: " + Json.print(last) + "\n\n");
        assertThat(last.getDone()).isEqualTo(last.getTotal()).isEqualTo(11 + 8 + 1);
        assertThat(last.getResult().getFailuresList())
                .extracting(SingleFailure::getName, failure -> failure.getHarm().getBroken())
                .containsExactly(tuple("pe3:agg3", 1));
    }

    @Test
    void aBadSweepIsAProblemAndNoStream() {
        HttpResponse<String> answer =
                metro.send("POST", "failures:sweep", "{'limit': 10001}", "Accept", "text/event-stream");

        assertThat(answer.statusCode()).isEqualTo(413);
        assertThat(answer.body()).contains("it may be at most 10000");
    }

    @Test
    void aDrainMovesTheRouterAndIsAuditedExportedAndUndone() {
        DrainServiceGrpc.DrainServiceBlockingStub drains = DrainServiceGrpc.newBlockingStub(metro.channel);
        GetDrainRequest upgrade =
                GetDrainRequest.newBuilder().setName("upgrade").build();
        String body = "{'nodes': ['agg1'], 'reason': 'C:\\\\new \\u0000'}";

        assertThat(metro.send("PUT", "drains/upgrade?dryRun=true", body).statusCode())
                .isEqualTo(400);
        assertThat(metro.send("PUT", "drains/upgrade", body).statusCode()).isEqualTo(201);
        assertThat(metro.send("PUT", "drains/upgrade", body).statusCode()).isEqualTo(200);

        await().atMost(Metro.PATIENCE)
                .until(() -> drains.getDrain(upgrade).getStatus().getClear());
        assertThat(confirmedNextHops("east")).containsExactly("agg2");
        assertThat(drains.getDrain(upgrade).getReason()).isEqualTo("C:\\new \0");
        String export = metro.send("GET", "export", "").body();

        assertThat(metro.send("DELETE", "drains/upgrade", "").statusCode()).isEqualTo(200);

        assertThat(confirmedNextHops("east")).containsExactly("agg1");
        assertThatThrownBy(() -> drains.getDrain(upgrade)).hasMessage("NOT_FOUND: no drain is named \"upgrade\"");
        assertThat(Json.read(metro.send("GET", "audit?kind=drain", "").body(), ListAuditEntriesResponse.newBuilder())
                        .getEntriesList())
                .extracting(AuditEntry::getName, AuditEntry::getAction)
                .containsExactly(
                        tuple("upgrade", AuditEntry.Action.DELETE), tuple("upgrade", AuditEntry.Action.CREATE));
        await().atMost(Metro.PATIENCE)
                .untilAsserted(() -> assertThat(Json.read(
                                        metro.send("GET", "history/path-changes?policy=east&pageSize=2", "")
                                                .body(),
                                        ListPathChangesResponse.newBuilder())
                                .getChangesList())
                        .extracting(PathChange::getReason, PathChange::getActor)
                        .containsExactly(
                                tuple("the drain upgrade was ended by anonymous", "anonymous"),
                                tuple("the drain upgrade was begun by anonymous", "anonymous")));

        Export saved = Json.read(export, Export.newBuilder()).build();
        ImportExportResponse restored = ExportServiceGrpc.newBlockingStub(metro.channel)
                .importExport(ImportExportRequest.newBuilder().setExport(saved).build());

        assertThat(restored.getDrains().getCreated()).isEqualTo(1);
        assertThat(drains.getDrain(upgrade).getStatus().getSince())
                .isEqualTo(saved.getDrains(0).getStatus().getSince());
        assertThat(confirmedNextHops("east")).containsExactly("agg2");
        drains.deleteDrain(DeleteDrainRequest.newBuilder().setName("upgrade").build());
        assertThat(confirmedNextHops("east")).containsExactly("agg1");
        metro.awaitInstalled("west");
    }

    private static List<String> confirmedNextHops(String policy) {
        return Lists.transform(
                metro.awaitInstalled(policy).getStatus().getConfirmed().getNextHopsList(), NextHop::getNode);
    }
}
