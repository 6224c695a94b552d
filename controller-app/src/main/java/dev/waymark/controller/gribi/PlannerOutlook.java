package dev.waymark.controller.gribi;

import dev.waymark.controller.policy.Planner;
import dev.waymark.push.gribi.Destination;
import dev.waymark.push.gribi.Outlook;
import java.util.Optional;

record PlannerOutlook(Planner planner) implements Outlook {
    @Override
    public boolean expects(String headend, Destination destination) {
        return destination instanceof Destination.Binding binding
                ? planner.expects(headend, binding.label())
                : planner.expects(headend, ((Destination.Steered) destination).prefix());
    }

    @Override
    public Optional<String> claimant(String headend, Destination destination) {
        return destination instanceof Destination.Binding binding
                ? planner.claimant(headend, binding.label())
                : planner.claimant(headend, ((Destination.Steered) destination).prefix());
    }
}
