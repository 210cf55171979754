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

/** All that is known to be wrong with one rope. */
public final class RopeDamage {
    private final Rope rope;
    private final double lengthM;
    private final List<Observation> observations;
    private final List<Counter> counters;
    private final int supposed;
    private @Nullable Breaks breaks;
    private @Nullable List<Finding> findings;

    /** {@code observations} are in time order. {@code supposed} breaks are added for a what-if, at the worst place. */
    public RopeDamage(Rope rope, double lengthM, List<Observation> observations, List<Counter> counters, int supposed) {
        this.rope = rope;
        this.lengthM = lengthM;
        this.observations = observations;
        this.counters = counters;
        this.supposed = supposed;
    }

    public Rope rope() {
        return rope;
    }

    double lengthM() {
        return lengthM;
    }

    public List<Observation> observations() {
        return observations;
    }

    List<Counter> counters() {
        return counters;
    }

    int supposed() {
        return supposed;
    }

    public Breaks breaks() {
        if (breaks == null) {
            breaks = breaks(source -> true, finding -> true, counters, supposed);
        }
        return breaks;
    }

    Breaks breaks(Predicate<Observation.Source> sources, Predicate<Finding> wanted, List<Counter> heard, int added) {
        // An observation with no breaks matters only for dating those that a counter heard.
        boolean anyHeard = heard.stream().anyMatch(counter -> !counter.rises().isEmpty());
        List<Observation> telling = observations.stream()
                .filter(each -> sources.test(each.source()) && (anyHeard || hasBreaks(each, wanted)))
                .toList();
        Breaks found = Breaks.reconcile(telling, wanted, heard, rope);
        return new Breaks(found.placed(), found.unplaced() + added);
    }

    private static boolean hasBreaks(Observation observation, Predicate<Finding> wanted) {
        for (Finding finding : observation.findings()) {
            if (finding.broken() > 0 && wanted.test(finding)) {
                return true;
            }
        }
        return false;
    }

    public List<Finding> findings() {
        if (findings == null) {
            findings = observations.stream()
                    .flatMap(observation -> observation.findings().stream())
                    .toList();
        }
        return findings;
    }

    /** For the beam model. Lost metal is a state and not an event, so the most seen within a recovery length stands. */
    public List<DamageSite> sites() {
        Breaks all = breaks();
        List<DamageSite> sites = new ArrayList<>();
        for (Breaks.Place place : all.placed()) {
            sites.add(site(place.positionM(), place.broken(), place.named()));
        }
        if (all.unplaced() > 0) {
            List<String> named = findings().stream()
                    .filter(finding -> finding.positionM() == null)
                    .flatMap(finding -> finding.elements().stream())
                    .distinct()
                    .filter(name -> all.placed().stream()
                            .noneMatch(place -> place.named().contains(name)))
                    .toList();
            sites.add(site(null, all.unplaced(), named.size() <= all.unplaced() ? named : List.of()));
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
