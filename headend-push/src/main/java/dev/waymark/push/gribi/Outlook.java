package dev.waymark.push.gribi;

/** What is coming to the desired state. A route is not deleted while a policy that takes it over is still being computed. */
@FunctionalInterface
public interface Outlook {
    /** Whether a policy is about to be desired with a destination, or has just been. It is called under no lock. */
    boolean expects(String headend, Destination destination);
}
