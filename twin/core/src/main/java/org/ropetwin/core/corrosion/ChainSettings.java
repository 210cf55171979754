package org.ropetwin.core.corrosion;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.statement.ReportedFinding;
import org.ropetwin.mechanics.chain.ChainLoss;
import org.ropetwin.mechanics.chain.MeanLoadCurve;

/**
 * How findings on chain are judged. Losses and errors are shares of a diameter.
 *
 * @param discardLoss below nominal less the corrosion allowance
 * @param surveyLoss below nominal, from which a wider survey is called for
 * @param measuringError two deviations of one measurement
 * @param oversize the most that a new chain can be above nominal
 * @param warnAhead how long before the trend reaches the limit to warn
 * @param measureEvery the longest time between measurements
 * @param given the keys that the asset sets
 */
public record ChainSettings(
        List<ChainZone> zones,
        double discardLoss,
        double surveyLoss,
        double measuringError,
        double oversize,
        long warnAhead,
        long measureEvery,
        MeanLoad meanLoad,
        Grades grades,
        Set<String> given) {

    /** All but the two losses are our own. */
    static final ChainSettings DEFAULT = new ChainSettings(
            List.of(),
            ChainLoss.DISCARD_LOSS,
            ChainLoss.SURVEY_LOSS,
            0.01,
            0.05,
            2 * Times.YEAR,
            5 * Times.YEAR,
            new MeanLoad(false, MeanLoadCurve.LOWEST_TESTED, false, MeanLoadCurve.HIGHEST_TESTED),
            new Grades(1, 2, Finding.ROUGH_GRADE, Finding.PITTED_GRADE),
            Set.of());

    /**
     * How the mean-load curve is applied.
     *
     * @param always also to chain that has no grade yet
     * @param floor the least mean tension that it gives credit for, as a share of the breaking load
     * @param asFound on the measured diameter, and not the nominal one
     * @param meanTension as a share of the breaking load, for chain with no measured cycles
     */
    public record MeanLoad(boolean always, double floor, boolean asFound, double meanTension) {}

    /** The corrosion grade of chain as it is installed, and that for which each word stands. */
    public record Grades(double installed, double light, double rough, double pitted) {
        /** A number goes before a word. Null if the finding has neither. */
        public @Nullable Double of(Finding finding) {
            ReportedFinding.Corrosion word = finding.grade();
            if (finding.corrosionGrade() != null || word == null) {
                return finding.corrosionGrade();
            }
            return switch (word) {
                case NONE -> installed;
                case LIGHT -> light;
                case ROUGH -> rough;
                case PITTED -> pitted;
            };
        }
    }

    public static ChainSettings of(Asset asset) {
        return asset.section(ChainSection.KEY).orElse(DEFAULT);
    }

    /** For a reader, in brackets: where a setting comes from, and its key. */
    public String source(String key, String ofDefault) {
        return given.contains(key) ? "(the asset's chain." + key + ")" : "(" + ofDefault + "; set chain." + key + ")";
    }

    public List<ChainZone> zonesOf(Segment segment) {
        return zones.stream().filter(zone -> zone.touches(segment)).toList();
    }

    /** The one that a finding names, or else the first that holds its place. */
    public @Nullable String zoneOf(Segment segment, Finding finding) {
        String named = finding.zone();
        return zones.stream()
                .filter(zone -> named != null ? zone.isNamed(named) : zone.holds(segment, finding.positionM()))
                .map(ChainZone::name)
                .findFirst()
                .orElse(named);
    }
}
