package org.ropetwin.core.strength.discard;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.mechanics.beam.DamageSite;
import org.ropetwin.mechanics.rope.Rope;

/**
 * All that is known to be wrong with one rope.
 *
 * @param observations in time order
 * @param supposed breaks added for a what-if, at the worst place
 */
public record RopeDamage(
        Rope rope, double lengthM, List<Observation> observations, List<Counter> counters, int supposed) {
    public Breaks breaks() {
        return breaks(source -> true, finding -> true, counters, supposed);
    }

    Breaks breaks(Predicate<Observation.Source> sources, Predicate<Finding> wanted, List<Counter> heard, int added) {
        Breaks breaks = Breaks.reconcile(
                observations.stream()
                        .filter(each -> sources.test(each.source()))
                        .toList(),
                wanted,
                heard,
                rope);
        return new Breaks(breaks.placed(), breaks.unplaced() + added);
    }

    public List<Finding> findings() {
        return observations.stream()
                .flatMap(observation -> observation.findings().stream())
                .toList();
    }

    /** For the beam model. Lost metal is a state and not an event, so the most seen within a recovery length stands. */
    public List<DamageSite> sites() {
        Breaks breaks = breaks();
        List<DamageSite> sites = new ArrayList<>();
        for (Breaks.Place place : breaks.placed()) {
            sites.add(site(place.positionM(), place.broken(), place.named()));
        }
        if (breaks.unplaced() > 0) {
            List<String> named = findings().stream()
                    .filter(finding -> finding.positionM() == null)
                    .flatMap(finding -> finding.elements().stream())
                    .distinct()
                    .filter(name -> breaks.placed().stream()
                            .noneMatch(place -> place.named().contains(name)))
                    .toList();
            sites.add(site(null, breaks.unplaced(), named.size() <= breaks.unplaced() ? named : List.of()));
        }
        List<Finding> kept = new ArrayList<>();
        findings().stream()
                .filter(finding -> finding.areaLoss() > 0)
                .sorted(Comparator.comparingDouble(Finding::areaLoss).reversed())
                .forEach(finding -> {
                    if (kept.stream().noneMatch(larger -> covers(larger, finding))) {
                        kept.add(finding);
                        sites.add(new DamageSite(finding.positionM(), 0, Map.of(), finding.areaLoss()));
                    }
                });
        return sites;
    }

    private boolean covers(Finding larger, Finding smaller) {
        return larger.positionM() == null
                || smaller.positionM() == null
                || Math.abs(larger.positionM() - smaller.positionM()) <= rope.recoveryLengthM();
    }

    private DamageSite site(@Nullable Double positionM, int broken, Collection<String> named) {
        return new DamageSite(
                positionM,
                Math.max(0, Math.min(broken, rope.wires()) - named.size()),
                named.stream().collect(Collectors.toMap(name -> name, name -> 1.0)),
                0);
    }

    /** The most breaks within a recovery length either side of any place. */
    public int worstCluster() {
        return (int) Math.min(
                rope.wires(),
                Profile.of(breaks(), 1).worst(2 * rope.recoveryLengthM()).value());
    }
}
