package dev.waymark.push.gribi;

import java.util.Optional;

/** What the policies claim, beyond the desired state. It is asked under no lock. */
public interface Outlook {
    /** Whether a policy is about to be desired with a destination, or has just been. The route is not deleted meanwhile. */
    boolean expects(String headend, Destination destination);

    /** The entry of the policy that a destination belongs to, whether or not that has a path. */
    Optional<String> claimant(String headend, Destination destination);
}
