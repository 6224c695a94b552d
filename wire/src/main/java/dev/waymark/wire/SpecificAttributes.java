package dev.waymark.wire;

import dev.waymark.topology.TeAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** One link's application-specific attributes, by the rules of RFC 9492 section 5, which BGP-LS follows too (RFC 9294 section 2). */
public final class SpecificAttributes {
    private record Advertised(Applications applications, TeAttributes attributes) {}

    private final List<Advertised> advertised = new ArrayList<>(0);

    public void add(Applications applications, TeAttributes attributes) {
        advertised.add(new Advertised(applications, attributes));
    }

    /** Attributes for any application serve only one that has none of its own, and the first of each counts. */
    public TeAttributes meantFor(Predicate<Applications> application) {
        if (advertised.isEmpty()) {
            return TeAttributes.NONE;
        }
        boolean named = advertised.stream().map(Advertised::applications).anyMatch(application);
        TeBuilder te = new TeBuilder();
        for (Advertised one : advertised) {
            if (named ? application.test(one.applications) : one.applications.any()) {
                te.orElse(one.attributes);
            }
        }
        return te.build();
    }
}
