package org.ropetwin.core.strength.discard;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ropetwin.core.Times;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.mechanics.rope.Rope;

/**
 * What damage reports and inspections, without any counter, say of a rope's breaks.
 *
 * @param total no fewer than are placed
 * @param loose those of the total whose place no source has shown
 */
record SeenBreaks(Places placed, int total, int loose) {

    /** {@code observations} are in time order, and hold only findings with breaks. */
    static SeenBreaks of(List<Observation> observations, Rope rope) {
        List<Observation> reports = observations.stream()
                .filter(each -> each.isReport() && !each.findings().isEmpty())
                .toList();
        List<Finding> reported = findings(reports.stream());
        List<List<Finding>> sources = new ArrayList<>(List.of(reported));
        int allReported = count(reported, rope);
        int unplacedReports = unplaced(reported);
        int somewhere = 0;
        int loose = 0;
        for (Observation inspection : observations) {
            List<Finding> found = inspection.findings();
            if (inspection.isReport() || found.isEmpty()) {
                continue;
            }
            List<Finding> since = findings(reports.stream().filter(report -> report.time() > inspection.time()));
            List<Finding> source = Stream.concat(found.stream(), since.stream()).toList();
            sources.add(0, source);
            int shown = count(source, rope);
            if (inspection.wholeRope() && shown >= allReported) {
                unplacedReports = Math.min(unplacedReports, unplaced(source));
            }
            boolean foundThemAll = inspection.wholeRope() && shown >= somewhere;
            loose = Math.max(foundThemAll ? 0 : loose, unplaced(found) > 0 ? unplaced(source) : 0);
            somewhere = Math.max(somewhere, unplaced(found) > 0 ? shown : 0);
        }
        Places placed = Places.merged(sources, rope);
        int named = (int) observations.stream()
                .flatMap(each -> each.findings().stream())
                .flatMap(finding -> finding.elements().stream())
                .distinct()
                .count();
        return new SeenBreaks(
                placed,
                Math.max(Math.max(somewhere, named), placed.total() + unplacedReports),
                Math.max(loose, unplacedReports));
    }

    /** For each observation, whether it adds all of its breaks to those before it, and changes nothing else. */
    static boolean[] onlyAdding(List<Observation> observations, Rope rope) {
        // What an inspection found bears on the reports near it, and their neighbours bear on those.
        double reachM = 2 * Breaks.NEAR_DIAMETERS * rope.diameterM() + Profile.SLACK_M;
        NavigableSet<Double> matchable = new TreeSet<>();
        boolean namedLoose = false;
        long inspected = Times.DAWN;
        boolean[] adds = new boolean[observations.size()];
        for (int i = 0; i < adds.length; i++) {
            Observation each = observations.get(i);
            adds[i] = true;
            for (Finding finding : each.findings()) {
                Double atM = finding.positionM();
                if (each.isReport() && finding.elements().isEmpty()) {
                    adds[i] &= !namedLoose
                            && each.time() > inspected
                            && (atM == null
                                    ? inspected == Times.DAWN
                                    : matchable
                                            .subSet(atM - reachM, true, atM + reachM, true)
                                            .isEmpty());
                    continue;
                }
                adds[i] = false;
                inspected = each.isReport() ? inspected : each.time();
                namedLoose |= atM == null && !finding.elements().isEmpty();
                if (atM != null) {
                    matchable.add(atM);
                }
            }
        }
        return adds;
    }

    /** Keeps the breaks that are wanted, and moves a wire that is named with no position to where it was named with one. */
    static List<Observation> breaksOf(List<Observation> observations, Predicate<Finding> wanted) {
        Map<String, Double> whereNamed = new HashMap<>();
        findings(observations.stream()).stream()
                .filter(finding -> finding.positionM() != null)
                .forEach(finding -> finding.elements().forEach(name -> whereNamed.put(name, finding.positionM())));
        return observations.stream()
                .map(each -> each.with(each.findings().stream()
                        .filter(finding -> finding.broken() > 0 && wanted.test(finding))
                        .flatMap(finding -> placeNames(finding, whereNamed))
                        .toList()))
                .toList();
    }

    private static Stream<Finding> placeNames(Finding finding, Map<String, Double> whereNamed) {
        Map<Boolean, List<String>> known =
                finding.elements().stream().collect(Collectors.partitioningBy(whereNamed::containsKey));
        List<String> moved = Objects.requireNonNull(known.get(true));
        if (finding.positionM() != null || moved.isEmpty()) {
            return Stream.of(finding);
        }
        return Stream.concat(
                        moved.stream().map(name -> finding.breaksAt(whereNamed.get(name), 1, List.of(name))),
                        Stream.of(finding.breaksAt(
                                null, finding.broken() - moved.size(), Objects.requireNonNull(known.get(false)))))
                .filter(part -> part.broken() > 0);
    }

    private static List<Finding> findings(Stream<Observation> observations) {
        return observations.flatMap(each -> each.findings().stream()).toList();
    }

    private static int count(List<Finding> findings, Rope rope) {
        return Places.of(findings, rope).total() + unplaced(findings);
    }

    /** A wire that is named twice counts once. */
    static int unplaced(List<Finding> findings) {
        Set<String> named = new HashSet<>();
        int unnamed = 0;
        for (Finding finding : findings) {
            if (finding.positionM() == null) {
                named.addAll(finding.elements());
                unnamed += finding.broken() - finding.elements().size();
            }
        }
        return unnamed + named.size();
    }
}
