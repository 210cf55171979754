package org.ropetwin.core.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Words;

/** An alert's evidence in an engineer's words, for the pages, the report, e-mail and the command line. */
public final class Evidence {
    /** A key, or a rule and a key where its meaning depends on the rule; then the title, and after a bar the unit. */
    private static final Map<String, Panel.Column> COLUMNS = read("""
            afterN Tension after|N
            allowableStressPa Allowable stress|Pa
            aluminiumStressPa Stress in the aluminium|Pa
            amplitudeM Amplitude|m
            annual Probability of failure a year
            beforeN Tension before|N
            bestRatio Strength left, with breaks evenly spread|1
            broken Broken wires
            cause Put down to
            changeShare Change in force|1
            corrosion Corrosion
            corrosionGrade Corrosion grade
            coverage Coverage|1
            cracks Cracks found
            criterion Criterion
            cycles Cycles
            damage Miner sum, without factors
            damageRatio Estimated over measured damage
            days Days in a row
            designDamage The design's Miner sum for that time
            diameterM Measured diameter|m
            driftM Drift|m
            driftXM Drift along x|m
            driftYM Drift along y|m
            due Due on
            earlierDiameterM Diameter measured before|m
            end End of its design life|UTC
            equivalentStressPa Equivalent stress|Pa
            excursions Times in all
            expectedM A lost line would give|m
            expectedN Expected force|N
            factoredBudget Factored life budget
            factoredDamage Factored Miner sum
            factoredEstimate Of the budget, estimated
            growthM Growth of the slip|m
            jumpM Jump in position|m
            kind Kind of change
            kneeTemperatureC Knee-point temperature|degC
            last Last sample|UTC
            liftM Lift of the outer layer|m
            limit Limit
            residual-strength.limit Limit|1
            limitM Limit|m
            limitN Limit|N
            limitSeconds Silence allowed|s
            limitShare Least change that counts|1
            lines Lines concerned
            lossPerYearM Loss of diameter a year|m
            meanRatio Estimated over measured mean tension
            measuredN Measured force|N
            misdated Misdated samples, kept aside
            mode Mode of vibration
            neighbourShares Its neighbours' changes|1
            offsetM Distance from rest|m
            offsetSeconds The logger's clock is ahead by|s
            positionM Place, from the rope's start|m
            ratio Strength left|1
            above-design.ratio Measured over design
            reaches Least diameter reached|UTC
            residualN Residual strength|N
            risen Neighbours whose tension rose|1
            ruleSet Set of rules
            samples Samples concerned
            scruton Scruton number
            seconds Broken within|s
            sensorN Force by the sensor|N
            silent Neighbours with no data
            slipM Slip of the cone|m
            standardFactoredDamage Factored sum on the asset's own curve
            stayShares The stays that moved|1
            steady Neighbours that did not rise
            stepM Step in position|m
            stepXM Step along x|m
            stepYM Step along y|m
            strengthAtMost Strength left, at most|1
            takenUpShare Made up by its neighbours|1
            target Target a year
            temperatureC Temperature|degC
            tensionN Tension|N
            testN Force by the test|N
            tolerance Tolerance|1
            deviation Deviation|1
            usage Share of the limit|1
            fatigue.usage Share of the discard limit|1
            residual-strength.usage Share of the discard limit|1
            value Found
            year Year
            zone Zone
            """);

    /** For programs alone. The unit goes with the value and the limit. */
    static final Set<String> UNSHOWN = Set.of("damageVersion", "unit");

    /** A key that is not listed ends in its unit. */
    private static final Pattern SUFFIXED = Pattern.compile("(.*[a-z])(N|M|Pa|Hz|Seconds)");

    private Evidence() {}

    private static Map<String, Panel.Column> read(String lines) {
        return lines.lines().map(line -> line.split(" ", 2)).collect(Collectors.toMap(line -> line[0], line -> {
            String[] words = line[1].split("\\|", 2);
            return new Panel.Column(line[0].replaceFirst(".*\\.", ""), words[0], words.length > 1 ? words[1] : null);
        }));
    }

    static boolean isListed(String key) {
        return COLUMNS.containsKey(key) || UNSHOWN.contains(key);
    }

    /** One row, to be read downward. */
    public static Panel.Table of(Alert alert) {
        List<Panel.Column> columns = new ArrayList<>();
        List<@Nullable Value> row = new ArrayList<>();
        alert.evidence().forEach((key, value) -> {
            if (!UNSHOWN.contains(key) && !value.toString().matches("\\[]|\\{}")) {
                columns.add(column(alert, key));
                row.add(key.equals("year") ? Value.of(value.toString()) : value);
            }
        });
        return new Panel.Table("evidence", columns, List.of(row), true);
    }

    private static Panel.Column column(Alert alert, String key) {
        Panel.Column listed = COLUMNS.getOrDefault(alert.rule() + "." + key, COLUMNS.get(key));
        if (listed == null) {
            Matcher suffixed = SUFFIXED.matcher(key);
            return suffixed.matches()
                    ? new Panel.Column(
                            key,
                            Words.title(suffixed.group(1)),
                            suffixed.group(2).replace("Seconds", "s").replace("M", "m"))
                    : new Panel.Column(key, Words.title(key), null);
        }
        Value unit = alert.rule().equals("wire-break-rate")
                ? Value.of("breaks")
                : alert.evidence().get("unit");
        return unit != null && (key.equals("value") || key.equals("limit"))
                ? new Panel.Column(key, listed.title(), unit.toString())
                : listed;
    }
}
