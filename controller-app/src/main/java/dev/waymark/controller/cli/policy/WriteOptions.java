package dev.waymark.controller.cli.policy;

import dev.waymark.controller.cli.client.PolicyClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** What putting and deleting a policy have in common. */
final class WriteOptions {
    @Option(names = "--dry-run", description = "Check it and show the result, and change nothing.")
    boolean dryRun;

    @Option(
            names = "--if-match",
            paramLabel = "ETAG",
            converter = Etag.class,
            description = "Fail unless the policy still has this etag, which `policy get` shows.")
    private @Nullable String ifMatch;

    static final class Etag implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            if (!text.matches("\"?\\w+\"?")) {
                throw new TypeConversionException("'" + text + "' is not an etag");
            }
            return text.replace("\"", "");
        }
    }

    PolicyClient.Write write(boolean createOnly) {
        return new PolicyClient.Write(dryRun, ifMatch, createOnly);
    }
}
