package org.ropetwin.mechanics.fatigue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ropetwin.mechanics.fatigue.RemainingLife.Breaks;
import org.ropetwin.mechanics.fatigue.RemainingLife.Range;
import org.ropetwin.testing.Outside;

/** Runs simulated ropes day by day to their end, and counts how often a forecast made on the way held the true life. */
class LifeCoverageTest {
    private static final int ROPES = 1000;
    private static final int WIRES = 200;
    private static final double DAY = 86400;

    /** A day's damage is log-normal with this {@code scatter}, times exp({@code season} × the year's cosine). */
    private record Case(String name, boolean toFailure, double scatter, double season, int days, double found) {}

    @Test
    void theDocsStateHowOftenTheRangeHolds() throws IOException {
        List<String> rows = new ArrayList<>();
        assertThat(held(new Case("Discard limit, steady traffic", false, 0.3, 0, 30, 1), rows))
                .isBetween(0.87, 0.93);
        held(new Case("Discard limit, stormy days", false, 1.5, 0, 30, 1), rows);
        held(new Case("Discard limit, strong seasons", false, 1, 1, 30, 1), rows);
        held(new Case("Discard limit, strong seasons", false, 1, 1, 365, 1), rows);
        assertThat(held(new Case("Failure of locked coil, every break found", true, 0.3, 0, 30, 1), rows))
                .isBetween(0.87, 0.93);
        held(new Case("Failure of locked coil, half the breaks missed", true, 0.3, 0, 30, 0.5), rows);
        assertThat(Files.readString(Outside.root().resolve("docs/fatigue.md")).contains(String.join("\n", rows)))
                .as("docs/fatigue.md should hold%n%s", String.join("\n", rows))
                .isTrue();
    }

    private static double held(Case loading, List<String> rows) {
        Random random = new Random(7);
        int early = 0;
        int late = 0;
        for (int rope = 0; rope < ROPES; rope++) {
            double end = loading.toFailure() ? 1.569 * Math.pow(10, 0.19 * random.nextGaussian()) : 1;
            double now = 0.2 + 0.6 * random.nextDouble();
            if (now >= end) {
                rope--;
                continue;
            }
            int day = random.nextInt(365);
            double[] rates = new double[loading.days()];
            int first = day - rates.length;
            Arrays.setAll(rates, i -> dayOfDamage(loading, first + i, random) / DAY);
            Breaks breaks = loading.toFailure() ? inspect(now / end, loading.found(), random) : null;
            RemainingLife life = RemainingLife.forecast(now, now, rates, DAY, breaks);
            Range stated = loading.toFailure() ? life.toFailure() : life.toDiscard();
            double seconds = 0;
            for (double damage = now; damage < end; seconds += DAY) {
                damage += dayOfDamage(loading, day++, random);
            }
            early += seconds < stated.lowSeconds() ? 1 : 0;
            late += seconds > stated.highSeconds() ? 1 : 0;
        }
        double held = 1 - (early + late) / (double) ROPES;
        rows.add(String.format(
                Locale.ROOT,
                "| %s | %d | %.1f %% | %.1f %% |",
                loading.name(),
                loading.days(),
                100 * held,
                100.0 * early / ROPES));
        return held;
    }

    private static double dayOfDamage(Case loading, int day, Random random) {
        double scatter = loading.scatter();
        double season = loading.season() * Math.cos(2 * Math.PI * day / 365);
        return Math.exp(season + scatter * random.nextGaussian() - scatter * scatter / 2) / 3650;
    }

    private static Breaks inspect(double usedLife, double found, Random random) {
        double loss = 1 - Math.pow(1 - (1 - Math.pow(0.42, 9)) * usedLife * usedLife, 1 / 9.0);
        return new Breaks(
                (int) random.doubles(WIRES).filter(luck -> luck < found * loss).count(), WIRES, 0.42);
    }
}
