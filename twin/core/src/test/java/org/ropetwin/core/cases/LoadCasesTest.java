package org.ropetwin.core.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.cases.LoadCases.LoadCase;
import org.ropetwin.core.cases.LoadCycles.Cycle;
import org.ropetwin.mechanics.fatigue.Curves;
import org.ropetwin.mechanics.fatigue.MinerRule;
import org.ropetwin.mechanics.fatigue.MinerRule.MeanStress;
import org.ropetwin.mechanics.fatigue.SnCurve;
import org.ropetwin.mechanics.fatigue.SnCurve.Basis;

/** Simulated scatter diagrams. The expected damage is the sum over every cycle, before any is condensed or packed. */
class LoadCasesTest {
    private static final double BREAKING_N = 1e7;

    /** Rayleigh ranges about a mean that rises with the sea state and drifts within it. */
    private static List<LoadCase> scatter(int count, int cycles, long seed) {
        Random random = new Random(seed);
        double[] weights = random.doubles(count, 0.2, 1).toArray();
        Arrays.setAll(weights, i -> weights[i] * Math.exp(-8.0 * i / count));
        double sum = Arrays.stream(weights).sum();
        List<LoadCase> cases = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double severity = (i + 1.0) / count;
            double meanN = BREAKING_N * (0.1 + 0.3 * severity * random.nextDouble());
            List<Cycle> list = new ArrayList<>();
            for (int j = 0; j < cycles; j++) {
                list.add(new Cycle(
                        BREAKING_N * 0.06 * severity * Math.sqrt(-2 * Math.log(1 - random.nextDouble())),
                        meanN * (1 + 0.1 * random.nextGaussian()),
                        1));
            }
            cases.add(new LoadCase(
                    "Hs 12.5 m, Tp 10.5 s, " + i + " deg", weights[i] / sum, 10_800, new LoadCycles(list)));
        }
        return cases;
    }

    private static List<MinerRule> rules() {
        List<MinerRule> rules = new ArrayList<>();
        Curves.all()
                .forEach(curve -> rules.add(new MinerRule(curve, curve.basis().isStress() ? 0.007 : BREAKING_N)));
        for (double slope : new double[] {1, 2, 3.36, 20, 30}) {
            rules.add(new MinerRule(SnCurve.of("own", "", Basis.BREAKING_LOAD, 0.1, 2e6, slope), BREAKING_N));
        }
        rules.add(new MinerRule(
                new SnCurve("mean", "", Basis.BREAKING_LOAD, 0.1, 2e6, 3, null, 5.07, null, null, 1, 1), BREAKING_N));
        SnCurve lockedCoil = Curves.all().stream()
                .filter(curve -> curve.loadRatio() != null)
                .findFirst()
                .orElseThrow();
        rules.add(new MinerRule(lockedCoil, 0.007, MeanStress.LOAD_RATIO, 1.35, 1, 0));
        for (double ignoredN : new double[] {5e4, 2e5, 5e5}) {
            rules.add(new MinerRule(
                    SnCurve.of("own", "", Basis.BREAKING_LOAD, 0.1, 2e6, 3),
                    BREAKING_N,
                    MeanStress.NONE,
                    1,
                    1,
                    ignoredN));
        }
        return rules;
    }

    private static ObjectNode written(List<LoadCase> cases) {
        LoadCasesWriter writer = new LoadCasesWriter();
        cases.forEach(writer::add);
        ObjectNode statement = Json.MAPPER.createObjectNode();
        writer.writeTo(statement);
        return statement;
    }

    @ParameterizedTest
    @CsvSource({"1, 20000", "12, 40", "500, 900", "1000, 60"})
    void casesFitAStatementAndKeepTheirDamageOnAnyCurve(int count, int cycles) {
        List<LoadCase> cases = scatter(count, cycles, count);
        byte[] statement = Json.bytes(written(cases));
        assertThat(statement.length).isLessThan(250 << 10);
        LoadCases read = LoadCases.read(new Fields("", Documents.parse(statement, "saved")));
        for (MinerRule rule : rules()) {
            List<double[]> each = cases.stream()
                    .map(one -> one.cycles().times(one.timesAYear()).sums(rule))
                    .toList();
            double damage = each.stream().mapToDouble(sums -> sums[0]).sum();
            LoadCases.YearOfDamage year = read.on(rule);
            assertThat(year.damage()).as("%s", rule).isCloseTo(damage, withinPercentage(0.1));
            assertThat(year.factored())
                    .as("%s", rule)
                    .isCloseTo(each.stream().mapToDouble(sums -> sums[1]).sum(), withinPercentage(0.1));
            if (rule.curve().id().equals("dnv-os-e301-studless")
                    || (count < 100 && Curves.all().contains(rule.curve()))) {
                assertThat(year.shares()).as("%s", rule).hasSize(count);
            }
            for (int i = 0; i < year.shares().size() && Curves.all().contains(rule.curve()); i++) {
                assertThat(year.shares().get(i)).as("%s", rule).isCloseTo(each.get(i)[0] / damage, within(0.01));
            }
        }
    }

    @Test
    void manyEqualCyclesStayWhatTheyAre() {
        LoadCycles same = new LoadCycles(Collections.nCopies(20_000, new Cycle(3e5, 2e6, 1)));
        LoadCases read =
                LoadCases.read(new Fields("", written(List.of(new LoadCase("sine", 1, Times.YEAR_SECONDS, same)))));
        MinerRule rule = new MinerRule(SnCurve.of("own", "", Basis.BREAKING_LOAD, 0.03, 1e6, 14), BREAKING_N);
        assertThat(read.on(rule).damage()).isCloseTo(0.02, withinPercentage(0.02));
    }

    @Test
    void aProbabilityEditedAfterCountingIsRefused() {
        ObjectNode statement = written(scatter(2, 50, 1));
        JsonNode first = statement.at("/cases/0/probability");
        statement.withObject("/cases/0").set("probability", statement.at("/cases/1/probability"));
        statement.withObject("/cases/1").set("probability", first);
        assertThatThrownBy(() -> LoadCases.read(new Fields("", statement)))
                .hasMessageContaining("cycles-per-year: was counted from other");
    }

    @Test
    void packedCyclesThatAreCutShortOrNotOursAreRefused() {
        ObjectNode statement = written(scatter(2, 50, 1));
        String packed = statement.get("cycles-per-year").asText();
        for (String text : List.of(packed.substring(0, 200), packed + "AAAA", "1200 cycles", "")) {
            assertThatThrownBy(() -> LoadCases.read(new Fields("", statement.put("cycles-per-year", text))))
                    .hasMessageContaining("cycles-per-year: is not packed cycles");
        }
    }
}
