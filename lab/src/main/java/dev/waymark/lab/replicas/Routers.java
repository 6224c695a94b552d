package dev.waymark.lab.replicas;

import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multiset;
import dev.waymark.agent.Forwarding;
import dev.waymark.agent.HeadendAgent;
import dev.waymark.api.v1.RouterEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Real agents, whose routers are tables that note each change. */
final class Routers implements AutoCloseable {
    private final Map<String, Map<String, RouterEntry>> tables = new HashMap<>();
    private final List<HeadendAgent> agents = new ArrayList<>();
    private final Multiset<String> touches = ConcurrentHashMultiset.create();

    Routers(List<String> nodes, String controllers) {
        for (String node : nodes) {
            Map<String, RouterEntry> table = new ConcurrentHashMap<>();
            tables.put(node, table);
            agents.add(HeadendAgent.start(controllers, node, new Table(table)));
        }
    }

    /** Of all routers, by the policy's name. */
    Map<String, RouterEntry> installed() {
        Map<String, RouterEntry> all = new HashMap<>();
        tables.values().forEach(all::putAll);
        return all;
    }

    /** How often each entry was installed, changed or removed. Being sent the one that it has does nothing to a router. */
    Multiset<String> touches() {
        return ImmutableMultiset.copyOf(touches);
    }

    @Override
    public void close() {
        agents.forEach(HeadendAgent::close);
    }

    private final class Table implements Forwarding {
        private final Map<String, RouterEntry> entries;

        Table(Map<String, RouterEntry> entries) {
            this.entries = entries;
        }

        @Override
        public Map<String, RouterEntry> installed() {
            return entries;
        }

        @Override
        public void install(RouterEntry entry) {
            if (!entry.equals(entries.put(entry.getName(), entry))) {
                touches.add(entry.getName());
            }
        }

        @Override
        public void remove(String name) {
            if (entries.remove(name) != null) {
                touches.add(name);
            }
        }
    }
}
