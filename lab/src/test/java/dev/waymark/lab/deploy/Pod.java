package dev.waymark.lab.deploy;

import static dev.waymark.lab.deploy.Manifests.named;
import static dev.waymark.lab.deploy.Manifests.strings;
import static dev.waymark.lab.guest.Guest.quote;

import dev.waymark.lab.listeners.Daemon;
import dev.waymark.lab.listeners.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** A rendered pod, started on a machine of the lab as a kubelet and a container runtime would start it. */
final class Pod {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\$|\\$\\((\\w+)\\)");

    private final Manifests chart;
    private final Map<String, Map<String, String>> secrets;
    private final Machine machine;
    private final Map<String, String> variables = new LinkedHashMap<>();
    private final Daemon daemon;

    /** The pod has the machine's name, and its address on link 3. */
    Pod(Manifests chart, Image image, Map<String, Map<String, String>> secrets, Machine machine) throws IOException {
        this.chart = chart;
        this.secrets = secrets;
        this.machine = machine;
        chart.container()
                .get("env")
                .forEach(entry -> variables.put(entry.get("name").stringValue(), value(entry)));
        List<String> command =
                new ArrayList<>(List.of("unshare", "--mount", "sh", "-ec", setUp(image) + "exec \"$@\"", "sh"));
        command.addAll(List.of("env", "-i", "PATH=/usr/sbin:/usr/bin", "JAVA_HOME=" + System.getProperty("java.home")));
        variables.forEach((name, value) -> command.add(name + "=" + value));
        command.addAll(confinement());
        for (String words : List.of("command", "args")) {
            strings(chart.container().get(words)).forEach(word -> command.add(expand(word)));
        }
        daemon = machine.start("pod", command.toArray(String[]::new));
    }

    String address() {
        return "10.0.3." + machine.number();
    }

    String addressV6() {
        return "2001:db8:0:3::" + machine.number();
    }

    /** The number of the container's port that an object refers to by name. */
    int port(JsonNode name) {
        return named(chart.container().get("ports"), name).get("containerPort").intValue();
    }

    String url(JsonNode request) {
        return "%s://%s:%d%s"
                .formatted(
                        request.get("scheme").stringValue(),
                        address(),
                        port(request.get("port")),
                        request.get("path").stringValue());
    }

    JsonNode probe(String kind) {
        return chart.container().get(kind + "Probe").get("httpGet");
    }

    Daemon daemon() {
        return daemon;
    }

    /** What the kernel says of the container's process. */
    String status() {
        return Chart.read(Path.of("/proc/"
                + daemon.launcher().children().findFirst().orElseThrow().pid() + "/status"));
    }

    private String value(JsonNode entry) {
        if (entry.has("value")) {
            return expand(entry.get("value").stringValue());
        }
        JsonNode secret = entry.at("/valueFrom/secretKeyRef");
        return secret.isMissingNode()
                ? Map.of("metadata.name", machine.name(), "status.podIP", address())
                        .get(entry.at("/valueFrom/fieldRef/fieldPath").stringValue())
                : Objects.requireNonNull(secrets.get(secret.get("name").stringValue())
                        .get(secret.get("key").stringValue()));
    }

    private String expand(String text) {
        return VARIABLE.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) == null ? "$" : variables.getOrDefault(found.group(1), found.group())));
    }

    /** Lays the image and the volumes over this machine's folders, and makes all but /tmp read-only. */
    private String setUp(Image image) throws IOException {
        Path own =
                Files.createDirectories(machine.folder().resolve("volumes/etc")).getParent();
        StringBuilder script = new StringBuilder();
        for (JsonNode setting : chart.pod().at("/securityContext/sysctls")) {
            script.append("echo %s >/proc/sys/%s\n"
                    .formatted(
                            setting.get("value").stringValue(),
                            setting.get("name").stringValue().replace('.', '/')));
        }
        for (JsonNode mount : chart.container().get("volumeMounts")) {
            fill(
                    Path.of(own + mount.get("mountPath").stringValue()),
                    named(chart.pod().get("volumes"), mount.get("name")));
        }
        return script
                + """
                cd %s
                chgrp -R %d etc
                find etc -type d -exec chmod 755 {} +
                findmnt -rno TARGET -O rw | while read -r target; do mount --no-mtab -o remount,bind,ro "$target" || [ "$target" != / ]; done
                mount -t overlay -o lowerdir="$PWD/etc:/etc" none /etc
                for top in usr opt; do mount -t overlay -o lowerdir=%s/$top:/$top none /$top; done
                if [ -d tmp ]; then mount -t tmpfs none /tmp; fi
                cd /
                """.formatted(
                                quote(own.toString()),
                                chart.pod().at("/securityContext/fsGroup").intValue(),
                                quote(image.layer().toString()));
    }

    private void fill(Path folder, JsonNode volume) throws IOException {
        Files.createDirectories(folder);
        Map<String, String> files = new HashMap<>();
        if (volume.has("configMap")) {
            chart.get("ConfigMap/" + volume.at("/configMap/name").stringValue())
                    .get("data")
                    .forEachEntry((name, text) -> files.put(name, text.stringValue()));
        } else if (volume.has("secret")) {
            Map<String, String> secret =
                    secrets.get(volume.at("/secret/secretName").stringValue());
            JsonNode items = volume.at("/secret/items");
            items.forEach(item -> files.put(
                    item.get("path").stringValue(), secret.get(item.get("key").stringValue())));
            if (items.isMissingNode()) {
                files.putAll(secret);
            }
        }
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
            Shell.run(
                    folder,
                    "chmod",
                    Integer.toOctalString(volume.at("/secret/defaultMode").intValue(0644)),
                    file.getKey());
        }
    }

    /** Like runc, setpriv changes the user and keeps the permitted capabilities until it starts the next program. */
    private List<String> confinement() {
        JsonNode ids = chart.pod().get("securityContext");
        String added = strings(chart.container().at("/securityContext/capabilities/add")).stream()
                .map(name -> ",+" + name.toLowerCase(Locale.ROOT))
                .collect(Collectors.joining());
        return List.of(
                "setpriv",
                "--reuid=" + ids.get("runAsUser"),
                "--regid=" + ids.get("runAsGroup"),
                "--groups=" + ids.get("fsGroup"),
                "--inh-caps=-all",
                "--bounding-set=-all" + added,
                "--no-new-privs");
    }
}
