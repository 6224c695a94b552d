package dev.waymark.controller.sources;

import com.google.common.base.Splitter;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.controller.feed.OwnIds;
import dev.waymark.controller.feed.Pace;
import dev.waymark.controller.files.TopologyFile;
import dev.waymark.controller.files.TopologyFiles;
import dev.waymark.controller.policy.Holds;
import dev.waymark.topology.SystemId;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.document.Overlay;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.springframework.core.env.ConfigurableEnvironment;

/** The configured sources, and the documents that add to what they show. */
public final class IngestSettings {
    private static final String SOURCES = "waymark.sources";
    private static final String PACE = "waymark.ingest";
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w-]{0,62}");
    private static final int MOST_SOURCES = 256;

    final Map<String, SourceSettings> sources;
    final Pace pace;
    final Holds holds;
    final List<Overlay> notes;

    private IngestSettings(Map<String, SourceSettings> sources, Section ingest, List<Overlay> notes) {
        this.sources = sources;
        pace = pace(ingest);
        holds = new Holds(
                ingest.optional("repair-hold", Section::duration).orElse(Holds.DEFAULT.repair()),
                ingest.optional("flap-hold", Section::duration).orElse(Holds.DEFAULT.flap()));
        ingest.requireAllRead();
        this.notes = notes;
    }

    /**
     * Reads and checks the settings and their keys; and the files too, if there are sources.
     *
     * @throws WaymarkException naming the setting and the cause
     */
    public static IngestSettings read(
            ConfigurableEnvironment properties, Map<String, String> variables, List<TopologyFile> files) {
        Map<String, Map<String, String>> byName = new LinkedHashMap<>();
        WrittenSettings.under(properties, SOURCES).forEach((key, value) -> {
            List<String> parts = Splitter.on('.').limit(2).splitToList(key);
            if (parts.size() < 2
                    || !NAME.matcher(parts.get(0)).matches()
                    || parts.get(0).matches("\\d+")) {
                throw WaymarkException.badRequest("each source is a name, such as core, with its settings under it")
                        .at(SOURCES + "." + Text.printable(parts.get(0)));
            }
            byName.computeIfAbsent(parts.get(0), name -> new LinkedHashMap<>()).put(parts.get(1), value);
        });
        if (byName.size() > MOST_SOURCES) {
            throw WaymarkException.tooLarge("there are more than the limit of " + MOST_SOURCES + " sources");
        }
        Map<String, SourceSettings> sources = new LinkedHashMap<>();
        byName.forEach((name, settings) -> sources.put(name, at(SOURCES + "." + name, () -> {
            SourceSettings source = new SourceReader(new Section(settings), new Secrets(variables)).read();
            sources.forEach((otherName, other) -> requireApart(source, other, otherName));
            return source;
        })));
        List<Overlay> notes = sources.isEmpty()
                ? List.of()
                : files.stream().map(TopologyFiles::notes).toList();
        Section ingest = new Section(WrittenSettings.under(properties, PACE));
        return at(PACE, () -> new IngestSettings(sources, ingest, notes));
    }

    public boolean hasSources() {
        return !sources.isEmpty();
    }

    OwnIds ownIds() {
        Set<IpAddress> routerIds = new HashSet<>();
        Set<SystemId> systemIds = new HashSet<>();
        for (SourceSettings source : sources.values()) {
            if (source instanceof SourceSettings.Ospf ospf) {
                routerIds.add(ospf.settings().routerId());
            } else if (source instanceof SourceSettings.Isis isis) {
                systemIds.add(isis.settings().systemId());
            }
        }
        return new OwnIds(routerIds, systemIds);
    }

    private static Pace pace(Section section) {
        return new Pace(
                section.optional("quiet-time", Section::duration).orElse(Pace.DEFAULT.quiet()),
                section.optional("longest-delay", Section::duration).orElse(Pace.DEFAULT.longestDelay()),
                section.optional("grace", Section::duration).orElse(Pace.DEFAULT.grace()));
    }

    private static void requireApart(SourceSettings source, SourceSettings other, String otherName) {
        if (source instanceof SourceSettings.Isis one
                && other instanceof SourceSettings.Isis two
                && one.settings().systemId().equals(two.settings().systemId())) {
            throw WaymarkException.badRequest(
                    otherName + " has the same system ID, and each IS-IS listener needs its own");
        }
        if (seat(source).equals(seat(other))) {
            throw WaymarkException.badRequest(
                    otherName + " is already the source for this protocol at " + source.attachment());
        }
    }

    private static List<?> seat(SourceSettings source) {
        Object detail = source instanceof SourceSettings.Ospf ospf
                ? ospf.settings().instanceId()
                : source instanceof SourceSettings.BgpLs bgp ? bgp.settings().port() : source.getClass();
        return List.of(source.protocol(), source.attachment(), detail);
    }

    private static <T> T at(String place, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (WaymarkException e) {
            throw e.at(place);
        }
    }
}
