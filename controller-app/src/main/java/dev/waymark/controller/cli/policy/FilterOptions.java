package dev.waymark.controller.cli.policy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.controller.pipeline.States;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Chooses policies by their state too. */
final class FilterOptions extends ScopeOptions {
    static final class State implements ITypeConverter<PolicyStatus.State> {
        @Override
        public PolicyStatus.State convert(String text) {
            try {
                return States.named(text);
            } catch (WaymarkException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    @Option(
            names = "--state",
            paramLabel = "STATE",
            split = ",",
            converter = State.class,
            description = "Only policies in one of these: pending, installed, refused, no-path, failed.")
    void states(List<PolicyStatus.State> states) {
        filter.clearStates().addAllStates(states);
    }
}
