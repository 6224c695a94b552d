package dev.waymark.controller.cli.policy;

import dev.waymark.api.v1.PolicyFilter;
import dev.waymark.controller.cli.command.Numbers;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Chooses policies by what is declared of them. */
class ScopeOptions {
    final PolicyFilter.Builder filter = PolicyFilter.newBuilder();

    /** An unset shell variable must not widen a scope to everything. */
    static final class Given implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            if (text.isEmpty()) {
                throw new TypeConversionException("it is empty");
            }
            return text;
        }
    }

    final boolean isGiven() {
        return !filter().equals(PolicyFilter.getDefaultInstance());
    }

    final PolicyFilter filter() {
        return filter.build();
    }

    @Option(
            names = "--name-prefix",
            paramLabel = "TEXT",
            converter = Given.class,
            description = "Only policies whose names begin with this.")
    final void namePrefix(String prefix) {
        filter.setNamePrefix(prefix);
    }

    @Option(
            names = "--headend",
            paramLabel = "ROUTER",
            converter = Given.class,
            description = "Only policies from this router.")
    final void headend(String router) {
        filter.setHeadend(router);
    }

    @Option(
            names = "--endpoint",
            paramLabel = "ROUTER",
            converter = Given.class,
            description = "Only policies to this router.")
    final void endpoint(String router) {
        filter.setEndpoint(router);
    }

    @Option(
            names = "--color",
            paramLabel = "N",
            converter = Numbers.Unsigned.class,
            description = "Only policies of this colour.")
    final void color(int color) {
        filter.setColor(color);
    }
}
