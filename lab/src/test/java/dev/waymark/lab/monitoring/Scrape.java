package dev.waymark.lab.monitoring;

import com.google.common.base.Splitter;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The series that a controller exports, to hold queries against. */
final class Scrape {
    /** Prometheus adds these. */
    private static final Set<String> TARGET_LABELS = Set.of("cluster", "namespace", "service", "job", "instance");

    private static final Set<String> OPERATORS = Set.of("and", "or", "unless", "sum", "max", "min");
    private static final Pattern MATCHER = Pattern.compile("(\\w+)(=~|=)\"([^\"]*)\"");
    private static final Pattern GROUPING = Pattern.compile("\\b(?:by|on) \\(([^)]*)\\)");
    private static final Pattern SELECTOR = Pattern.compile("\\b([a-z]\\w*+)(?!\\()(\\{[^}]*})?");

    private final Map<String, SetMultimap<String, String>> labels = new HashMap<>(Map.of("up", HashMultimap.create()));

    Scrape(String text) {
        text.lines().filter(line -> !line.startsWith("#")).forEach(line -> {
            SetMultimap<String, String> known =
                    labels.computeIfAbsent(line.replaceFirst("[{ ].*", ""), name -> HashMultimap.create());
            MATCHER.matcher(line).results().forEach(label -> known.put(label.group(1), label.group(3)));
        });
    }

    /** The metrics, labels and label values that a query names, and that no series has. */
    List<String> missing(String query) {
        List<String> missing = new ArrayList<>();
        Set<String> available = new HashSet<>(TARGET_LABELS);
        for (MatchResult selector : SELECTOR.matcher(GROUPING.matcher(query).replaceAll(""))
                .results()
                .toList()) {
            SetMultimap<String, String> known = labels.get(selector.group(1));
            if (known == null) {
                if (!OPERATORS.contains(selector.group(1))) {
                    missing.add(selector.group(1));
                }
                continue;
            }
            available.addAll(known.keySet());
            MATCHER.matcher(selector.group())
                    .results()
                    .filter(label -> !TARGET_LABELS.contains(label.group(1)))
                    .forEach(label -> Splitter.on('|')
                            .splitToStream(label.group(3))
                            .filter(value -> !known.containsEntry(label.group(1), value))
                            .forEach(value -> missing.add(label.group(1) + "=" + value)));
        }
        GROUPING.matcher(query)
                .results()
                .flatMap(group -> Splitter.on(',').trimResults().splitToStream(group.group(1)))
                .filter(label -> !available.contains(label))
                .forEach(missing::add);
        return missing;
    }
}
