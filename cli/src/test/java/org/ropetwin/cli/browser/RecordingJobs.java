package org.ropetwin.cli.browser;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ropetwin.cli.browser.Ropes.START;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The jobs in which an engineer tells the twin something. */
abstract class RecordingJobs extends Visit {
    RecordingJobs(Site site, Browser browser) {
        super(site, browser);
    }

    private void record() {
        browser.press("Record it").counts("#preview", 0);
    }

    private void hasDamage(String asset, double expected) {
        browser.eventually(
                () -> assertThat(site.twin(asset).at("/fatigue/damage").asDouble())
                        .isCloseTo(expected, withinPercentage(1e-6)));
    }

    @Test
    void loadsTwoHundredCablesFromASheet() throws IOException {
        String sheet =
                "id,kind,length,rope.construction,rope.diameter,rope.breaking-load,fatigue.curve,fatigue.prior-damage\n"
                        + IntStream.rangeClosed(1, 200)
                                .mapToObj(
                                        "sheet-%d,mooring-line,900 m,studless-chain,100 mm,10000 kN,dnv-os-e301-studless,0.01\n"
                                                ::formatted)
                                .collect(joining());
        String faulty = sheet.replace("sheet-7,mooring-line,900 m", "sheet-7,mooring-line,900")
                .replace("sheet-90,mooring-line", "sheet-90,moring-line");

        open("/").press("Import or export").upload(file("faulty.csv", faulty));
        browser.sees("#imported", "Nothing was imported", "8 length", "91 kind")
                .wasRefused(400)
                .isAccessible();
        browser.upload(file("fleet.csv", sheet)).press("Import 200 assets").sees("#imported", "Imported.");
        browser.upload(file("again.csv", sheet)).sees("#imported", "already matches");

        open("/?q=sheet-").press("Show all").counts("#fleet tbody tr", 200).sees("#fleet tbody tr:first-child", "0.05");
    }

    @Test
    void pairsAContractorsColumnsAndGivesWhatAllRowsShare() throws IOException {
        open("/import").upload(file("as-built.csv", """
                Chains as built
                Line,Laid (m),Diameter (mm),MBL (kN),Maker
                built-1,900,100,10000,Acme
                built-2,910,100,10000,Acme
                Total,1810,,,
                """));
        browser.sees("#sheet-pairing", "Not paired: Laid (m), Maker", "taken for a total")
                .isAccessible();
        browser.enter("kind", "mooring-line")
                .enter("construction", "studless-chain")
                .enter("curve", "dnv-os-e301-studless")
                .enter("What Laid (m) holds", "length")
                .click("#sheet-pairing h2")
                .sees("#pairing-result", "910 m", "columns not used: 'Maker'")
                .press("Import 2 assets")
                .sees("#pairing-result", "Imported.");
    }

    @Test
    void showsADefinitionsFaultAtItsLine() {
        open("/new")
                .press("Mooring chain, in YAML")
                .enter("Definition, in YAML", Ropes.chain("edited").replace("1200 m", "1200"))
                .press("Save");
        browser.sees("[role=alert]", "Line 4", "length")
                .sees(".gutter .faulty", "4")
                .wasRefused(400)
                .isAccessible();
        browser.enter("Definition, in YAML", Ropes.chain("edited"))
                .press("Save")
                .sees("h1", "edited")
                .press("Definition");
        browser.enter("Definition, in YAML", Ropes.chain("edited").replace("10000 kN", "9000 kN"))
                .press("Save")
                .sees("#figures", "9,000 kN");
    }

    @Test
    void backFillsALoggersCardInLocalTimeOverLiveData() throws IOException {
        site.define("card", Ropes.chain("card"));
        site.post("card", "readings", Ropes.readings(START.plusSeconds(400), 201, Ropes::swing));
        DateTimeFormatter oslo =
                DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss").withZone(ZoneId.of("Europe/Oslo"));
        String card = IntStream.range(0, 500)
                .mapToObj(second -> oslo.format(START.plusSeconds(second)) + ";" + Ropes.swing(second))
                .collect(joining("\n"));

        open("/assets/card/files")
                .upload(file("card.csv", "time;T\n" + card))
                .sees("#read", "no zone", "2024-03-01 01:00:00");
        browser.enter("Zone of local times", "Europe/Oslo")
                .press("Read it again")
                .sees("#read", "2024-03-01 00:00:00")
                .isAccessible();
        browser.press("Back-fill the twin").press("See the readings").sees("#period", "Cycles 300 ", "601 samples");
        hasDamage("card", Ropes.chainDamage(300, 1000));
    }

    @Test
    void storesSeveralFilesInAStructureAndReplacesThemWhenTheZoneWasWrong() throws IOException {
        site.define("pier-1", Ropes.chain("pier-1") + "structure: pier\n");
        Path[] days = new Path[2];
        for (int day = 0; day < days.length; day++) {
            Instant start = START.plusSeconds(86_400L * day);
            int size = 100 + day;
            days[day] = file(
                    "pier" + day + ".csv",
                    IntStream.range(0, size)
                            .mapToObj(second ->
                                    start.plusSeconds(second).toString().replace("Z", "") + "," + Ropes.swing(second))
                            .collect(joining("\n", "time,Line 1 force [kN]\n", "\n")));
        }

        open("/structures/pier/files").upload(days).sees("#outcome", "No column is paired");
        browser.press("Accept 1 proposal")
                .sees("#outcome", "Nothing is stored yet", "201 new")
                .isAccessible();
        browser.press("Store").sees("#outcome .ok", "Stored and counted");
        browser.enter("Zone of local times", "Europe/Oslo")
                .press("Read it again")
                .sees("#outcome", "read in another way");
        browser.press("Replace the earlier upload").sees("#outcome", "was undone", "201 new");
        open("/assets/pier-1/ledger").sees("#uploads", "zone Europe/Oslo").counts("#uploads .undone", 1);
    }

    @Test
    void correctsAGainExcludesAPeriodAndReproducesTheOldFigure() {
        site.define("gain", Ropes.chain("gain"));
        site.post("gain", "readings", Ropes.readings(START, 601, second -> 1.05 * Ropes.swing(second)));
        hasDamage("gain", Ropes.chainDamage(300, 1050));
        String issued = Instant.now().toString();

        open("/assets/gain/correct")
                .enter("Gain", "0")
                .press("Preview")
                .counts("[name=gain][aria-invalid=true] + .error", 1)
                .wasRefused(400);
        browser.enter("Gain", Double.toString(1 / 1.05))
                .enter("From (UTC)", "2024-03-01T00:00:00")
                .press("Preview");
        browser.sees("#preview", "Peak tension 2,100 kN 2,000 kN", "−13.6 %").isAccessible();
        hasDamage("gain", Ropes.chainDamage(300, 1050));
        record();
        hasDamage("gain", Ropes.chainDamage(300, 1000));

        browser.press("Exclusion")
                .sees("main h2", "Exclusion")
                .enter("From (UTC)", "2024-03-01T00:02:00")
                .enter("To (UTC)", "2024-03-01T00:04:00");
        browser.press("Preview").sees("#preview", "Cycles 300 240");
        record();
        browser.sees("#figures", "Coverage 80.0 %")
                .press("Sensors")
                .press("601")
                .sees("dialog", "1,050 kN 1,000 kN")
                .isAccessible();

        open("/assets/gain?asOf=" + issued)
                .sees(".banners", "as it was known")
                .sees("#figures", "at the peak of 2,100 kN", "Coverage 100.0 %");
    }

    @Test
    void entersAnInspectionAndRetractsIt() {
        site.define("inspected", Ropes.stay("inspected"));

        open("/assets/inspected/inspect").enter("Position", "12.5 m").click(".picking .wire:last-of-type");
        browser.driver.switchTo().activeElement().sendKeys(Keys.ARROW_LEFT);
        browser.driver.switchTo().activeElement().sendKeys(Keys.SPACE);
        browser.counts(".picking [aria-checked=true]", 2).isAccessible();
        browser.press("Add a finding")
                .enter("Position", "90")
                .enter("Metal lost", "3 %")
                .enter("Diameter", "71 mm")
                .press("Preview");
        browser.counts("fieldset:last-child [name=position][aria-invalid=true]", 1)
                .sees("fieldset:last-child .error", "Give the unit too");
        browser.enter("Position", "90 m").press("Preview").sees("#preview", "Broken 0 2");
        record();
        browser.press("Overview").sees("#damage", "12.5 m 2 broken", "90 m 3.0 % lost");

        browser.press("Ledger")
                .press("Retract…")
                .enter("Reason", "The wrong stay")
                .press("Preview")
                .sees("#preview", "Broken 2 0");
        record();
        browser.sees("#ledger", "Retracted", "The wrong stay")
                .sees("#figures", "Strength left 100.0 %")
                .isAccessible();
    }

    @Test
    void replacesOneSegmentAndThenASensor() {
        site.define("renewed", """
                id: renewed
                kind: mooring-line
                segments:
                  - {name: top, length: 80 m, rope: {construction: studless-chain, diameter: 100 mm, breaking-load: 10000 kN}, fatigue: {curve: dnv-os-e301-studless}}
                  - {name: ground, length: 400 m, rope: {construction: studless-chain, diameter: 100 mm, breaking-load: 10000 kN}, fatigue: {curve: dnv-os-e301-studless}}
                channels:
                  T: {measures: tension, unit: kN}
                """);
        site.post("renewed", "readings", Ropes.readings(START, 601, Ropes::swing));

        open("/assets/renewed/correct?type=replacement")
                .enter("When (UTC)", "2024-04-01T00:00:00")
                .enter("Segment", "top");
        browser.enter("The new rope", "construction: studless-chain\ndiameter: 120 mm\nbreaking-load: 13500 kN")
                .press("Preview");
        record();
        browser.press("New sensor")
                .sees("main h2", "New sensor")
                .enter("When (UTC)", "2024-04-02T00:00:00")
                .press("Preview");
        record();

        browser.press("Overview").sees("[aria-label='Former ropes']", "top", "2024-04-01 300");
        browser.sees("[aria-label=Segments] tr:first-child", "since 2024-04-01", "120 mm", "13,500 kN")
                .isAccessible();
        hasDamage("renewed", Ropes.chainDamage(300, 1000));
        assertThat(site.twin("renewed").at("/segments/0/fatigue/damage").doubleValue())
                .isZero();
    }
}
