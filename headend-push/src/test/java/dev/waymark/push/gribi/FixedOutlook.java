package dev.waymark.push.gribi;

import dev.waymark.topology.address.Prefix;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a test says that the policies claim. */
final class FixedOutlook implements Outlook {
    final Set<Destination> expected = new HashSet<>();
    private final Map<Destination, String> claimants = new HashMap<>();

    void claim(String entry, String... prefixes) {
        Stream.of(prefixes).forEach(prefix -> claimants.put(new Destination.Steered(Prefix.parse(prefix)), entry));
    }

    @Override
    public boolean expects(String headend, Destination destination) {
        return expected.contains(destination);
    }

    @Override
    public Optional<String> claimant(String headend, Destination destination) {
        return Optional.ofNullable(claimants.get(destination));
    }
}
