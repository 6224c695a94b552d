package dev.waymark.lab.guest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Runs the agent's command line, which it is given, through an entry of each kind. The host's kernel may well refuse them. */
final class Rehearsal {
    private static final String HOP = "{ node: 'e' address: '10.0.1.2' labels: 16004 }";
    private static final String HOP6 = "{ node: 'e' address: '2001:db8::2' sids: '2001:db8:4::e' }";
    private static final List<String> ENTRIES = List.of(
            "policy { prefixes: '198.51.100.0/24' next_hops { address: '10.0.1.2' } }",
            "policy { prefixes: '203.0.113.0/24' segments {} next_hops %1$s bypass { egress: 'e' next_hop %1$s } }"
                    .formatted(HOP),
            "policy { dataplane: SRV6 prefixes: '2001:db8:ce::/48' source: '2001:db8::1' next_hops " + HOP6 + " }",
            "backup { dataplane: SRV6 prefix: '2001:db8:4::/64' guarded %1$s bypass { next_hop %1$s } }"
                    .formatted(HOP6),
            "backup { dataplane: SRV6 prefix: '2001:db8:5::/64' guarded %1$s bypass { next_hop %1$s } }".formatted(HOP),
            "context_table { dataplane: SRV6 mirror_sid: '2001:db8:5::99' services { egress_sid: '::2' protector_sid: '::3' } }");

    private Rehearsal() {}

    public static void main(String[] agentCommand) throws IOException, InterruptedException {
        try (ScriptedController controller = new ScriptedController()) {
            List<String> command = new ArrayList<>(List.of(agentCommand));
            command.addAll(List.of("--node", "r", "--controller", "127.0.0.1:" + controller.port()));
            Process agent = new ProcessBuilder(command).inheritIO().start();
            try {
                for (int i = 0; i < ENTRIES.size(); i++) {
                    controller.offer("r", "name: 'e" + i + "' " + ENTRIES.get(i));
                }
                controller.withdrawAll();
            } finally {
                agent.destroy();
                agent.waitFor();
            }
        }
    }
}
