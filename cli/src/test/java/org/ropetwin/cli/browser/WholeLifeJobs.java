package org.ropetwin.cli.browser;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** From a rope that has served twelve years unmeasured to the answer whether it may serve longer. */
abstract class WholeLifeJobs extends Visit {
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);

    WholeLifeJobs(Site site, Browser browser) {
        super(site, browser);
    }

    /** Its damage factor is 5. */
    private void defineOldChain(String id) {
        site.define(
                id,
                Ropes.chain(id)
                        + "structure: %s-buoy\ninstalled: %s\nlife: {design: 20 years}\n"
                                .formatted(id, today.minusYears(12)));
    }

    private void record() {
        browser.press("Record it").counts("#preview", 0);
    }

    @Test
    void entersTheDesignAndACleanInspectionAndAsksForAnExtension() {
        defineOldChain("aged");
        open("/assets/aged/life").sees("#budgets", "So far, factored not known", "nothing to be estimated from");
        browser.press("Give the design").enter("Damage a year", "0.008").press("Preview");
        browser.sees("#preview", "Factored life budget not known").isAccessible();
        record();
        browser.press("Life")
                .sees("#budgets", "So far, factored 0.48 ", "all of it estimated", "factored 0.8 ")
                .sees("#outlook", "(tension fatigue only)")
                .counts("#budgets canvas", 1)
                .isAccessible();
        double uninspected = site.twin("aged").at("/reliability/annual").asDouble();

        open("/structures/aged-buoy/inspect-next")
                .sees("#inspect-next", "aged", "overdue", "tension fatigue only")
                .isAccessible();
        browser.press("Enter the result")
                .enter("Method", "crack-test")
                .enter("Conditions", "good")
                .press("Nothing was found")
                .sees("#preview", "nothing was found", "Probability of failure")
                .isAccessible();
        record();
        assertThat(site.twin("aged").at("/reliability/annual").asDouble()).isStrictlyBetween(0.0, uninspected);
        browser.press("Ledger")
                .sees("#ledger", "crack test, conditions good, nothing was found", "Damage a year 0.008");

        // 30 years would use 1.2 of the limit. A new chain in three years leaves 15 years to each, or 0.6.
        browser.press("Life").press("May it serve longer?").enter("Extension, in years", "10");
        browser.driver.switchTo().activeElement().sendKeys(Keys.ENTER);
        browser.sees("#extension .banner", "No Until")
                .sees("#extension", "20 % over")
                .isAccessible();
        browser.press("Plan a replacement")
                .enter("On", today.plusYears(3).toString())
                .press("Work it out")
                .sees("#extension", "40 % left");
        browser.driver.navigate().refresh();
        browser.sees("#extension", "40 % left");

        browser.screen(375, "dark");
        browser.isAccessible();
        open("/assets/aged/life").counts("#budgets canvas", 1).isAccessible();
        open("/inspect-next").sees("#inspect-next", "aged").isAccessible();
    }

    @Test
    void countsLoadCasesAndEntersADiameterByZone() throws IOException {
        defineOldChain("cased");
        String history = IntStream.range(0, 2000)
                .mapToObj(second -> second + "," + (2000 + 30 * (second % 2)))
                .collect(joining("\n", "time (s),tension (kN)\n", "\n"));
        open("/assets/cased/correct?type=prior-service")
                .enter("Years", "10")
                .enter("Given as", "cases")
                .upload(file("cases.csv", "file,probability\nsea.csv,1\n"), file("sea.csv", history))
                .press("Preview")
                .sees("#preview", "sea.csv", "30 kN")
                .isAccessible();
        record();
        assertThat(site.twin("cased").at("/fatigue/budget/prior").asDouble())
                .isCloseTo(Ropes.chainDamage(10 * 365.25 * 86_400 / 2, 30), withinPercentage(0.2));

        browser.press("Inspect")
                .enter("Method", "diameter")
                .enter("Zone", "splash")
                .enter("Diameter", "98 mm")
                .enter("Corrosion grade", "3")
                .press("Preview");
        record();
        browser.press("Life")
                .press("Chain as found")
                .sees("[data-mechanism=chain]:focus", "splash", "98 mm", "is not covered")
                .isAccessible();
    }
}
