package dev.waymark.lab.listeners;

import dev.waymark.igp.link.NetworkType;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Runs in the guest: listens on a tunnel with each protocol, and prints what each sees whenever that changes. */
public final class GreProbe {
    private GreProbe() {}

    public static void main(String[] arguments) throws InterruptedException {
        Map<Igp, Watcher> watchers = new EnumMap<>(Igp.class);
        for (Igp igp : Igp.values()) {
            watchers.put(
                    igp,
                    igp.listen(
                            Supplier::get,
                            arguments[0],
                            NetworkType.POINT_TO_POINT,
                            Duration.ofSeconds(60),
                            List.of()));
        }
        Set<String> said = new HashSet<>();
        while (true) {
            watchers.forEach((igp, watcher) -> {
                String line = igp + " " + watcher.status().getState() + " with "
                        + watcher.topology().links().size() + " links "
                        + watcher.status().getReason();
                if (said.add(line)) {
                    System.out.println(line);
                }
            });
            Thread.sleep(500);
        }
    }
}
