package dev.waymark.controller.access.auth;

import dev.waymark.api.client.Pem;
import dev.waymark.controller.sources.Section;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The PEM files of both ports. */
public record TlsFiles(
        Path certificate,
        Path key,
        @Nullable Path clientCa,
        @Nullable Path crl) {
    static TlsFiles read(Section section) {
        Path certificate = section.required("certificate", checkedBy(Pem::certificates));
        TlsFiles files = new TlsFiles(
                certificate,
                section.required("key", checkedBy(key -> Pem.identity(certificate, key))),
                section.optional("client-ca", checkedBy(Pem::trust)).orElse(null),
                section.optional("crl", checkedBy(Pem::revocationLists)).orElse(null));
        if (files.crl != null && files.clientCa == null) {
            throw section.wrong("crl needs client-ca");
        }
        return files;
    }

    static Function<String, Path> checkedBy(Consumer<Path> reader) {
        return name -> {
            Path file = Path.of(name);
            reader.accept(file);
            return file;
        };
    }

    List<Path> all() {
        return Stream.of(certificate, key, clientCa, crl)
                .filter(Objects::nonNull)
                .toList();
    }
}
