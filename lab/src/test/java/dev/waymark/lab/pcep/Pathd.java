package dev.waymark.lab.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.lab.listeners.FrrRouter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** FRR's PCEP client on a router, and what the router shows of its policies. */
record Pathd(FrrRouter router) {
    private static final Pattern POLICY =
            Pattern.compile("Endpoint: (\\S+) +Color: (\\d+) +Name: (\\S+) +BSID: (\\S+) +Status: (\\w+)");

    void start(String configuration) {
        router.start("pathd", configuration, "-M", "pathd_pcep");
    }

    /** Each policy of {@code show sr-te policy detail}, as its name, colour, endpoint, binding SID and status. */
    List<String> policies() {
        return POLICY.matcher(router.run("pathd", "show sr-te policy detail"))
                .results()
                .map(policy -> String.join(
                        " ", policy.group(3), policy.group(2), policy.group(1), policy.group(4), policy.group(5)))
                .toList();
    }

    /** The next hops and label stacks that zebra has for a binding SID. pathd itself shows no labels of a path from a PCE. */
    List<String> forwarding(int binding) {
        List<String> hops = new ArrayList<>();
        JsonNode table = JsonMapper.shared().readTree(router.run("zebra", "show mpls table json"));
        for (JsonNode hop : table.path(Integer.toString(binding)).path("nexthops")) {
            hops.add(hop.path("nexthop").asString() + " " + hop.path("outLabelStack"));
        }
        return hops;
    }

    /** How many messages of a kind, such as {@code PcRep}, the present session has brought. */
    int received(String kind) {
        Matcher count = Pattern.compile("Message " + kind + ": +\\d+ +(\\d+)").matcher(session());
        assertThat(count.find()).as(this::session).isTrue();
        return Integer.parseInt(count.group(1));
    }

    String session() {
        return router.run("pathd", "show sr-te pcep session");
    }

    /** Stops the process while something else is done, so that it cannot connect meanwhile. */
    void frozenDuring(Runnable task) {
        signal("STOP");
        try {
            task.run();
        } finally {
            signal("CONT");
        }
    }

    /** The launcher stops when its child does, and must go on with it. */
    private void signal(String name) {
        ProcessHandle launcher = router.daemon("pathd").launcher().toHandle();
        Stream.concat(launcher.children(), Stream.of(launcher))
                .forEach(process -> router.machine().sh("kill -" + name + " " + process.pid()));
    }
}
