package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.v1.PolicyStatus;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class BindingsTest {
    private final Net net = Net.diamond();
    private final Bench bench = new Bench(net.build());

    private int put(String name, int color, String more) {
        return bench.put(name, "{color: " + color + ", path: {from: r1, to: r4}, " + more + "}")
                .getBindingLabel();
    }

    @Test
    void aBindingOutlastsEditsFailuresAndRestarts() {
        assertThat(put("a", 1, "")).isEqualTo(15099);
        assertThat(put("b", 2, "")).isEqualTo(15098);
        bench.policies.delete("a");

        assertThat(bench.put("b", "{color: 3, path: {from: r1, to: r5, minimize: TE}}")
                        .getBindingLabel())
                .isEqualTo(15098);
        net.down.add("r1");
        bench.follow(net.build());
        bench.restart();
        net.down.clear();

        assertThat(bench.follow(net.build())).isEmpty();
        assertThat(bench.at("r1", "b").getBindingLabel()).isEqualTo(15098);
    }

    @Test
    void anSrv6BindingComesFromTheLocator() {
        assertThat(bench.put("a", "{color: 1, path: {from: r1, to: r4, dataplane: SRV6}}")
                        .getBindingSid())
                .isEqualTo("2001:db8:1:ffff::");
        assertThat(bench.put("b", "{color: 2, path: {from: r1, to: r4, dataplane: SRV6}}")
                        .getBindingSid())
                .isEqualTo("2001:db8:1:fffe::");
        assertThat(put("a", 1, "")).isEqualTo(15099);
        assertThat(bench.at("r1", "a").getBindingSid()).isEmpty();
    }

    @Test
    void noLabelWithAnotherUseIsAllocated() {
        bench.putGroup("{name: g, egress: r2, protector: r1, services: [{egressLabel: 500, protectorLabel: 15098}]}");
        put("given", 1, "bindingLabel: 15097");
        bench.put("service", "{color: 1, serviceLabel: 15096, path: {from: r4, to: r1}}");

        assertThat(put("a", 2, "")).isEqualTo(15095);
        assertThatThrownBy(() -> put("b", 3, "bindingLabel: 15095"))
                .hasMessageEndingWith("the policy a already has the binding label 15095 at r1");
        bench.putGroup("{name: h, egress: r3, protector: r1}");
        assertThat(bench.installed.get("r1").get("context:h").getContextTable().getContextLabel())
                .isEqualTo(15094);
    }

    @Test
    void aLabelThatARouterMayStillHaveIsNotGivenToAnother() {
        put("a", 1, "");
        bench.disconnect("r1");
        bench.policies.delete("a");

        assertThat(put("b", 2, "")).isEqualTo(15098);
    }

    @Test
    void aBindingThatTheRouterTakesForItselfIsReplacedOnceTheNewOneIsStored() {
        put("a", 1, "");
        net.links.get("r1:r5").getAdjSidsBuilder(0).setLabel(15099);
        bench.shelf.down = true;
        bench.follow(net.build());
        assertThat(bench.at("r1", "a").hasBindingLabel()).isFalse();
        assertThat(bench.status("a").getBindingProblem()).contains("not stored yet");

        bench.shelf.down = false;
        bench.pass(Duration.ofSeconds(10));
        assertThat(bench.at("r1", "a").getBindingLabel())
                .isEqualTo(15098)
                .isEqualTo(bench.rows.get("a").allocatedLabel());
    }

    @Test
    void aPolicyGoesWithoutWhileTheBlockIsFull() {
        net.routers.get(1).getSrlbBuilder(0).setSize(1);
        net.routers.get(2).clearSrlb();
        bench.follow(net.build());
        put("a", 1, "");
        put("b", 2, "");
        assertThat(bench.status("b").getState()).isEqualTo(PolicyStatus.State.INSTALLED);
        assertThat(bench.status("b").getBindingProblem()).contains("nothing free");
        assertThat(bench.put("c", "{color: 1, path: {from: r2, to: r3}}").getBindingProblem())
                .isEqualTo("r2 advertises no SRLB");

        put("a", 1, "noBinding: true");
        bench.pass(Duration.ofSeconds(10));

        assertThat(bench.at("r1", "a").hasBindingLabel()).isFalse();
        assertThat(bench.at("r1", "b").getBindingLabel()).isEqualTo(15000);
    }

    @Test
    void policiesStoredBeforeTheirHeadendIsKnownArePushedOnceAndWhole() {
        net.down.add("r1");
        bench.follow(net.build());
        Bench.store(bench.policies, Bench.policy("a", "{color: 1, path: {from: 192.0.2.1, to: r4}}"), true);
        net.down.clear();

        assertThat(bench.follow(net.build())).containsExactly("install a");
        assertThat(bench.at("r1", "a").getBindingLabel()).isEqualTo(15099);
    }
}
