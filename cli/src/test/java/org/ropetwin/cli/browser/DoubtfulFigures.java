package org.ropetwin.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ropetwin.cli.browser.Ropes.START;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A figure that the twin does not know, or only bounds, never reads as a plain one. */
abstract class DoubtfulFigures extends Visit {
    private static final Duration EIGHT_DAYS = Duration.ofDays(8);

    DoubtfulFigures(Site site, Browser browser) {
        super(site, browser);
    }

    /** A chain with twelve cycles a day, for eight days. */
    private void tidalChain(String id, Instant from, double rangeKn) {
        site.define(id, Ropes.chain(id).replace("unit: kN", "unit: kN, resolves-cycles: true") + "seasons: none\n");
        List<Double> values = IntStream.rangeClosed(0, 8 * 24)
                .mapToObj(hour -> 1000 + rangeKn * (hour % 2))
                .toList();
        site.post(
                id,
                "readings",
                Map.of("channel", "T", "time", from.toString(), "rateHz", 1 / 3600.0, "values", values));
    }

    private static String withPrior(String id, double prior) {
        return Ropes.chain(id).replace("e301-studless", "e301-studless, prior-damage: " + prior);
    }

    @Test
    void onlyAMetLimitUsesUpALife() {
        site.define("life-gale", Ropes.chain("life-gale"));
        site.post("life-gale", "readings", Ropes.readings(START, 301, second -> 1000 + 3000 * (second % 2)));
        // 1 / (5 × 12 cycles a day) of the curve is 61 days at 4,000 kN, long past, and 10.6 years at 1,000 kN.
        tidalChain("life-overdue", START, 4000);
        tidalChain("life-dated", Instant.now().minus(EIGHT_DAYS), 1000);
        site.define("life-spent", withPrior("life-spent", 0.25));
        site.post("life-spent", "readings", Ropes.readings(START, 301, Ropes::swing));

        open("/?q=life-&sort=life")
                .sees("#fleet tbody tr:nth-child(1)", "life-spent", "used up")
                .sees("#fleet tbody tr:nth-child(2)", "life-overdue", "may have been reached, by estimate")
                .sees("#fleet tbody tr:nth-child(3)", "life-dated", "11 years")
                .sees("#fleet tbody tr:nth-child(4)", "life-gale", "not known under a week of usable data");

        open("/assets/life-overdue").sees("#figures", "may have been reached, by estimate");
        assertThat(browser.text("#figures")).doesNotContain("used up");
        open("/assets/life-gale?working=life").sees("dialog", "under a week of usable data (5 min)");
        assertThat(browser.text("dialog dl")).doesNotContain("used up").doesNotContainPattern("\\d{4}-\\d\\d");
    }

    @Test
    void aWhatIfUsesUpALifeOnlyWithItsSum() {
        tidalChain("ahead", Instant.now().minus(EIGHT_DAYS), 1000);
        double perDay = 5 * Ropes.chainDamage(12, 1000);
        double yearsLeft = (1 / perDay - 8) / 365.25;

        open("/assets/ahead/what-if").enter("More years", "5").press("Work it out");
        browser.sees("#preview", "After 5 more years", "%.1f years".formatted(yearsLeft - 5));
        assertThat(browser.text("#preview")).doesNotContain("used up", "reached");
        browser.enter("More years", "12")
                .press("Work it out")
                .sees("#preview", "%.4f".formatted(perDay * (8 + 12 * 365.25)), "Discard", "used up");
    }

    @Test
    void wearBoundsTheStrengthOrLeavesItUnknown() {
        site.define("wear-chain", Ropes.chain("wear-chain"));
        site.post("wear-chain", "damage", Map.of("position", "10 m", "diameter", "80 mm", "corrosion", "pitted"));
        site.define("wear-rust", Ropes.stay("wear-rust"));
        site.post("wear-rust", "damage", Map.of("position", "20 m", "corrosion", "rough"));

        // A chain's breaking load goes as d² (44 - 0.08 d), with d in mm: 240,640 over 360,000.
        open("/?q=wear-").sees("#fleet", "at most 66.8 %", "Not assessed");
        open("/assets/wear-chain")
                .sees("#figures", "at most 66.8 % at most 6,684 kN")
                .sees("#damage", "10 m diameter 80 mm, pitted corrosion", "Not assessed")
                .counts("#damage line.wear", 1)
                .isAccessible();
        open("/assets/wear-rust")
                .sees("#figures", "Strength left Not assessed")
                .sees("#damage", "20 m rough corrosion")
                .sees("main", "The curve leaves out the wear")
                .sees(".banners .warning", "rough corrosion")
                .sees(".banners > .unknown", "No model here gives the strength", "No readings from T yet");
        assertThat(browser.text("main"))
                .containsOnlyOnce("No readings from T yet")
                .doesNotContain("None is known");
    }

    @Test
    void aLinesWeakestSegmentKeepsItsOwnName() {
        site.define("unequal", """
                id: unequal
                kind: mooring-line
                simulated: true
                segments:
                  - {name: chain, length: 80 m, rope: {construction: studless-chain, diameter: 70 mm, breaking-load: 5000 kN}, fatigue: {curve: dnv-os-e301-studless}}
                  - {name: wire, length: 600 m, rope: {construction: spiral-strand, diameter: 80 mm, breaking-load: 6500 kN}, fatigue: {curve: api-rp-2sk-spiral}}
                channels:
                  T: {measures: tension, unit: kN}
                """);
        site.post("unequal", "damage", Map.of("segment", "wire", "position", "10 m", "broken", 2));

        open("/assets/unequal")
                .sees("#figures", "% wire · 2 broken weakest: chain, 5,000 kN")
                .click("#figures .tile")
                .sees("dialog", "Segment wire", "Residual strength 6,", "Weakest segment chain, 5,000 kN");
    }

    @Test
    void aPeriodLeavesOutPriorDamageAndHoldsARemovedRope() {
        site.define("swapped", withPrior("swapped", 0.09));
        site.post("swapped", "readings", Ropes.readings(START, 601, second -> 1000 + 3000 * (second % 2)));
        String storm = "%.4f".formatted(Ropes.chainDamage(300, 3000));
        open("/assets/swapped?last=all").sees("#period", "Damage added " + storm);

        site.post("swapped", "readings", Ropes.readings(START.plusSeconds(7200), 601, Ropes::swing));
        site.post(
                "swapped",
                "events",
                Map.of(
                        "type", "replacement",
                        "time", START.plusSeconds(3600).toString(),
                        "rope",
                                Map.of(
                                        "construction",
                                        "studless-chain",
                                        "diameter",
                                        "100 mm",
                                        "breaking-load",
                                        "9000 kN")));
        browser.sees(
                        "#period",
                        "Peak in this period 4,000 kN",
                        "Damage added %.5f without factors the rope in place".formatted(Ropes.chainDamage(300, 1000)),
                        "removed on 2024-03-01 01:00:00 UTC 4,000 kN 2.5 " + storm)
                .isAccessible()
                .click("#period .tile")
                .sees("dialog", "Peak 4,000 kN", "Strength then 10,000 kN Safety factor 2.5")
                .press("Close");

        open("/assets/swapped?from=2024-04-01&to=2024-05-01").sees("#period", "Damage added not known");
    }

    @Test
    void gapsShowWhatTheyWouldAddWithTheFactors() {
        site.define("gappy", Ropes.chain("gappy"));
        site.post("gappy", "readings", Ropes.readings(START, 601, Ropes::swing));
        site.post("gappy", "readings", Ropes.readings(START.plusSeconds(12_600), 601, Ropes::swing));

        // 12,000 s without samples, beside 1,200 s with them.
        open("/assets/gappy").sees("#figures", "gaps would add %.3f".formatted(10 * 5 * Ropes.chainDamage(600, 1000)));
    }

    @Test
    void aDeadCellsLastValueKeepsItsOwnTime() {
        Instant from = Instant.now().truncatedTo(ChronoUnit.SECONDS).minusSeconds(600);
        site.define("cell", Ropes.chain("cell"));
        site.post("cell", "readings", Ropes.readings(from, 600, second -> second < 300 ? 2401 + second % 2 : 0));
        String died = from.plusSeconds(299).toString().replace('T', ' ').replace("Z", " UTC");

        open("/assets/cell/sensors")
                .sees("#figures", "Tension Dropout last counted 2,402 kN at " + died)
                .sees("[aria-label=Channels]", "Dropout last sample", "2,402 kN " + died)
                .isAccessible();
        open("/?q=cell").sees("#fleet", "no usable reading", "T: dropout");
        assertThat(browser.text("#fleet td.number")).doesNotContain("kN");
    }

    @Test
    void misdatedSamplesCanBeSeen() {
        Instant now = Instant.now();
        site.define("clock", Ropes.chain("clock"));
        site.post("clock", "readings", Ropes.readings(now.minusSeconds(60), 30, Ropes::swing));
        site.post("clock", "readings", Ropes.readings(now.plus(Duration.ofHours(12)), 3, second -> 1777));
        site.post("clock", "readings", Ropes.readings(now.minusSeconds(30), 30, Ropes::swing));

        open("/assets/clock/sensors")
                .press("3")
                .sees("dialog", "1,777 kN – Misdated")
                .press("Close");
        open("/alerts?asset=clock").press("clock · Sensor clock").sees("#alert", "The logger's clock is ahead by 12 h");
    }

    @Test
    void pointsOutLinesWithLikeDamage() {
        // Damage goes as the cube of the range: 0.95³ is within 20 %, and 0.7³ is not.
        Map.of("like-1", 1000, "like-2", 950, "like-3", 700).forEach((id, rangeKn) -> {
            site.define(id, Ropes.chain(id) + "structure: Alike\n");
            site.post(id, "readings", Ropes.readings(START, 601, second -> 1000 + rangeKn * (second % 2)));
        });

        open("/?structure=Alike").sees("#like-damage", "Alike (like-1, like-2).", "from 5 to 8");
    }
}
