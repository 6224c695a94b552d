package dev.waymark.lab;

import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathRequest.Objective;
import dev.waymark.path.PathEngine;
import dev.waymark.path.graph.Metric;

/** The kinds of request that are timed. */
public enum Workload {
    TE("least TE"),
    DELAY("least delay"),
    TE_EXCLUDING("least TE, 10% of links excluded"),
    DELAY_EXCLUDING("least delay, 10% of links excluded"),
    DELAY_BOUND("least TE, delay within 1.2 x the least"),
    FOUR_SEGMENTS("least TE in 4 segments"),
    NEW_TOPOLOGY("least TE, first on a new topology");

    private final String description;

    Workload(String description) {
        this.description = description;
    }

    String description() {
        return description;
    }

    Metric objective() {
        return this == DELAY || this == DELAY_EXCLUDING ? Metric.DELAY : Metric.TE;
    }

    /** @param engine finds the least delay that a bound is relative to */
    PathRequest request(RandomPairs.Ends ends, PathEngine engine) {
        PathRequest.Builder request =
                ends.request().setMinimize(Objective.valueOf(objective().name()));
        switch (this) {
            case TE_EXCLUDING, DELAY_EXCLUDING -> request.addExcludeAny(IspNetwork.TENTH_OF_LINKS);
            case FOUR_SEGMENTS -> request.setMaxSegments(4);
            case DELAY_BOUND -> {
                Path fastest = engine.compute(DELAY.request(ends, engine));
                request.getBoundsBuilder().setDelayUs(fastest.getMetrics().getDelayUs() * 6 / 5);
            }
            case TE, DELAY, NEW_TOPOLOGY -> {}
        }
        return request.build();
    }
}
