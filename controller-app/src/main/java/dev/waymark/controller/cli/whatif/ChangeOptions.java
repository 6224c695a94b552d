package dev.waymark.controller.cli.whatif;

import com.google.common.collect.ImmutableMap;
import dev.waymark.api.v1.WhatIfRequest;
import dev.waymark.controller.cli.command.Durations;
import dev.waymark.controller.cli.command.Numbers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The changes of a what-if as flags. */
final class ChangeOptions {
    record Setting(String link, int value) {
        static Setting read(String text, ITypeConverter<Integer> value, String example) throws Exception {
            int sign = text.lastIndexOf('=');
            if (sign < 1) {
                throw new TypeConversionException("'" + text + "' is not a link and a value, such as " + example);
            }
            return new Setting(text.substring(0, sign), value.convert(text.substring(sign + 1)));
        }
    }

    static final class LinkAndNumber implements ITypeConverter<Setting> {
        @Override
        public Setting convert(String text) throws Exception {
            return Setting.read(text, new Numbers.Unsigned(), "r1--r2=100");
        }
    }

    static final class LinkAndDelay implements ITypeConverter<Setting> {
        @Override
        public Setting convert(String text) throws Exception {
            return Setting.read(text, new Durations.Delay(), "r1--r2=20ms");
        }
    }

    @Option(
            names = "--fail-links",
            paramLabel = "LINK",
            split = ",",
            description = "Fail these links, both ways. Give an ID, or A--B for all links between two routers.")
    private List<String> failLinks = new ArrayList<>();

    @Option(names = "--fail-nodes", paramLabel = "ROUTER", split = ",", description = "Fail these routers.")
    private List<String> failNodes = new ArrayList<>();

    @Option(
            names = "--fail-srlgs",
            paramLabel = "N",
            split = ",",
            converter = Numbers.Unsigned.class,
            description = "Fail all links in these SRLGs.")
    private List<Integer> failSrlgs = new ArrayList<>();

    @Option(
            names = "--drain-links",
            paramLabel = "LINK",
            split = ",",
            description = "Keep policies off these links, which stay up.")
    private List<String> drainLinks = new ArrayList<>();

    @Option(
            names = "--drain-nodes",
            paramLabel = "ROUTER",
            split = ",",
            description = "Keep policies off these routers.")
    private List<String> drainNodes = new ArrayList<>();

    @Option(
            names = "--drain-srlgs",
            paramLabel = "N",
            split = ",",
            converter = Numbers.Unsigned.class,
            description = "Keep policies off all links in these SRLGs.")
    private List<Integer> drainSrlgs = new ArrayList<>();

    @Option(
            names = "--set-igp",
            paramLabel = "LINK=N",
            split = ",",
            converter = LinkAndNumber.class,
            description = "Change the IGP metric of links.")
    private List<Setting> igp = new ArrayList<>();

    @Option(
            names = "--set-te",
            paramLabel = "LINK=N",
            split = ",",
            converter = LinkAndNumber.class,
            description = "Change the TE metric of links.")
    private List<Setting> te = new ArrayList<>();

    @Option(
            names = "--set-delay",
            paramLabel = "LINK=DELAY",
            split = ",",
            converter = LinkAndDelay.class,
            description = "Change the delay of links, such as r1--r2=20ms.")
    private List<Setting> delay = new ArrayList<>();

    @Option(names = "--one-way", description = "Change those metrics only in the direction that is named.")
    private boolean oneWay;

    @Option(names = "--undrain", paramLabel = "NAME", split = ",", description = "End these stored drains.")
    private List<String> undrain = new ArrayList<>();

    /** Such as "the IGP metric of r1:1", if it has two values. */
    Optional<String> repeated() {
        Set<String> seen = new HashSet<>();
        return ImmutableMap.of("IGP metric", igp, "TE metric", te, "delay", delay).entrySet().stream()
                .flatMap(metric ->
                        metric.getValue().stream().map(setting -> "the " + metric.getKey() + " of " + setting.link()))
                .filter(name -> !seen.add(name))
                .findFirst();
    }

    WhatIfRequest request() {
        Map<String, WhatIfRequest.MetricChange.Builder> metrics = new LinkedHashMap<>();
        Function<Setting, WhatIfRequest.MetricChange.Builder> change = setting -> metrics.computeIfAbsent(
                setting.link(),
                link -> WhatIfRequest.MetricChange.newBuilder().setLink(link).setOneWay(oneWay));
        igp.forEach(setting -> change.apply(setting).setIgp(setting.value()));
        te.forEach(setting -> change.apply(setting).setTe(setting.value()));
        delay.forEach(setting -> change.apply(setting).setDelayUs(setting.value()));
        WhatIfRequest.Builder request = WhatIfRequest.newBuilder().addAllUndrain(undrain);
        metrics.values().forEach(request::addMetrics);
        Parts.of(failLinks, failNodes, failSrlgs).ifPresent(request::setFail);
        Parts.of(drainLinks, drainNodes, drainSrlgs).ifPresent(request::setDrain);
        return request.build();
    }
}
