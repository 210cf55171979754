package org.ropetwin.cli.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.cli.Run;

/** The expected values are from an independent quadrature, good to 0.5 % and 0.05 years. */
class ReliabilityCommandTest {
    private static Run reliability(String options) {
        return Run.ropetwin((Object[]) ("reliability " + options).split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource({
        "--damage 0.2 --links 1 --load-cov 0.1 --target 1e-4, 3.2450e-5, 1.2584e-5, 11.10",
        "--damage 0.2 --links 500 --load-cov 0.1 --correlation 0.5 --target 1e-3, 3.0471e-3, 9.3428e-4, 0.36",
        "--damage 0.2 --links 500 --target 1e-3, 2.3616e-3, 1.0406e-3, 0",
        "--damage 0.2 --links 1 --load-cov 0.1 --target 1e-3, 3.2450e-5, 1.2584e-5, 42.01",
        "--damage 0.2 --links 100 --load-cov 0.1 --target 1e-3, 2.5263e-3, 8.8973e-4, 0.53",
        "--damage 0.2 --links 500 --load-cov 0.1 --target 1e-3, 8.8787e-3, 2.8348e-3, 0",
        "--damage 0.2 --links 500 --load-cov 0.2 --target 1e-4, 5.6082e-2, 8.9643e-3, 0",
        "--damage 0.05 --links 500 --load-cov 0.1 --target 1e-3, 1.2185e-7, 6.2229e-7, 10.75",
        "--damage 0.05 --links 500 --load-cov 0.1 --target 1e-4, 1.2185e-7, 6.2229e-7, 5.34",
        "--damage 0.05 --links 500 --load-cov 0.1 --target 1e-5, 1.2185e-7, 6.2229e-7, 2.29"
    })
    void jsonHasTheReferenceValues(String options, double cumulative, double annual, double years) {
        JsonNode result = reliability(options + " --per-year 0.01 --json").json();
        assertThat(result.get("cumulative").asDouble()).isCloseTo(cumulative, withinPercentage(0.5));
        assertThat(result.get("annual").asDouble()).isCloseTo(annual, withinPercentage(0.5));
        assertThat(result.get("yearsToTarget").asDouble()).isCloseTo(years, within(0.05));
    }

    @Test
    void survivalOfAnAbsurdSumIsNoComfort() {
        assertThat(reliability("--damage 50 --per-year 0.0001 --links 500 --target 1e-3")
                        .out())
                .contains("do not rely on it")
                .doesNotContain("never passes");
    }

    @Test
    void peopleSeeOneFigureItsScopeAndWhetherAnInspectionWouldDo() {
        assertThat(reliability("--damage 0.2 --per-year 0.01 --links 500 --load-cov 0.1 --target 1e-5")
                        .out())
                .contains("3e-3 a year (tension fatigue only)", "Not even a crack test");
    }

    @ParameterizedTest
    @CsvSource({
        "--damage -1 --links 5 --target 0.01, --damage",
        "--damage 0 --links 0 --target 0.01, --links",
        "--damage 0 --links 5 --target 3, --target"
    })
    void anImpossibleValueIsRefusedByItsOption(String options, String option) {
        Run run = reliability(options + " --per-year 0.01");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(option + ": must be");
    }
}
