package org.ropetwin.dashboard.notify;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;

/**
 * Who hears of what, by this instance's configuration, and what reaches nobody.
 *
 * @param unrouted the open alerts that no target takes
 * @param heartbeat absent if none is configured
 */
public record Routing(List<Route> targets, List<Alert> unrouted, Heartbeat.@Nullable Pulse heartbeat) {
    /**
     * An empty list of structures or rules stands for all.
     *
     * @param unknownStructures those of its structures that do not exist, and may be misspelt
     */
    public record Route(
            String target,
            List<String> structures,
            List<String> rules,
            Severity severity,
            @Nullable Double escalateAfterSeconds,
            List<String> unknownStructures) {}

    static Routing of(List<Target> targets, Fleet fleet, Heartbeat.@Nullable Pulse heartbeat) {
        Set<String> known = Stream.concat(
                        fleet.structures().stream().map(Asset::name),
                        fleet.assets().stream().map(Asset::structure).filter(Objects::nonNull))
                .collect(Collectors.toSet());
        return new Routing(
                targets.stream()
                        .map(target -> new Route(
                                target.name,
                                target.interest.structures(),
                                target.interest.rules(),
                                target.interest.least(),
                                target.interest.escalateAfterSeconds(),
                                target.interest.structures().stream()
                                        .filter(name -> !known.contains(name))
                                        .toList()))
                        .toList(),
                unrouted(targets, fleet),
                heartbeat);
    }

    static List<Alert> unrouted(List<Target> targets, Fleet fleet) {
        return fleet.alerts().stream()
                .filter(alert -> targets.stream().noneMatch(target -> target.interest.takes(alert, fleet)))
                .toList();
    }
}
