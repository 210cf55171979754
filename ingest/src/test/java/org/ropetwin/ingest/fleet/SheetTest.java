package org.ropetwin.ingest.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.ingest.fleet.SheetImport.Problem;
import org.ropetwin.ingest.live.Mutations;
import org.ropetwin.ingest.live.NotedFleet;

class SheetTest {
    private static final SheetImport.Previews ANY_CHANGE_FITS = (asset, change) -> {};

    private final NotedFleet fleet = new NotedFleet();

    private SheetImport.Report run(String sheet) {
        return SheetImport.run(fleet, ANY_CHANGE_FITS, sheet.getBytes(UTF_8), "fleet.csv", "me", false);
    }

    private static String example() throws IOException {
        return new String(Examples.sheet(), UTF_8);
    }

    private Segment segment(String id, int index) {
        return fleet.asset(id).orElseThrow().segments().get(index);
    }

    @Test
    void aDryRunChangesNothingAndASecondImportAddsNothing() throws IOException {
        SheetImport.Report dry = SheetImport.run(fleet, ANY_CHANGE_FITS, Examples.sheet(), "fleet.csv", "me", true);
        assertThat(dry.problems()).isEmpty();
        assertThat(dry.applied()).isFalse();
        assertThat(fleet.assets()).isEmpty();

        assertThat(run(example()).created()).hasSize(6).isEqualTo(dry.created());
        assertThat(run(example()))
                .isEqualTo(new SheetImport.Report(
                        true, List.of(), List.of(), dry.created(), List.of(), List.of(), List.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            installed | 2014-06-01 | 2015-07-25 00:00:00 |
            installed | 01.06.2014 | 25.07.2015 |
            installed | 1-Jun-14 | 25 July 2015 |
            installed | 01/06/2014 | 25/07/2015 |
            installed | 6/1/14 | 7/25/15 |
            installed (dd/mm/yyyy) | 01/06/2014 | 2015-07-25 |
            installed | 01/06/2014 | 2015-07-25 | could have the day or the month first
            installed (mm/dd/yyyy) | 06/01/2014 | 25/07/2015 | is not a date in the order
            installed | 41791 | 2015-07-25 | format the cell as a date
            installed | 2014 | 2015-07-25 | is not a date
            installed | 1-Jun-68 | 2015-07-25 | is not clear
            """)
    void datesAreReadAsSavedOrRefusedButNeverGuessed(String title, String first, String second, String problem) {
        String rope = ",mooring-line,80,studless-chain,120,13573,dnv-os-e301-studless,25,";
        SheetImport.Report report =
                run("id,kind,length (m),construction,diameter (mm),breaking-load (kN),curve,life.design (years),"
                        + title + "\na" + rope + first + "\nb" + rope + second + "\n");
        if (problem != null) {
            assertThat(report.problems()).singleElement().asString().contains(problem);
            return;
        }
        assertThat(report.problems()).isEmpty();
        assertThat(Times.text(segment("a", 0).installed())).isEqualTo("2014-06-01T00:00:00Z");
        assertThat(Times.text(segment("b", 0).installed())).isEqualTo("2015-07-25T00:00:00Z");
        assertThat(run(new String(SheetExport.csv(fleet.assets()), UTF_8)).unchanged())
                .hasSize(2);
    }

    @Test
    void staysOfOneStrandDifferOnlyInTheirCount() {
        SheetImport.Report report = run("""
                id,kind,rope-type,length (m),construction,strands,strand area (mm2),breaking-load (kN),curve,sensor,measures,unit
                Y1860,rope-type,,,parallel-strand,,150,,en-1993-1-11-parallel-strand,load,tension,kN
                s1,stay-cable,Y1860,80,,31,,8649,,,,
                """);
        assertThat(report.problems()).isEmpty();
        assertThat(segment("s1", 0).rope().wires()).isEqualTo(217);
        assertThat(Math.round(segment("s1", 0).rope().metalAreaM2() * 1e6)).isEqualTo(4650);
    }

    @Test
    void aRowTakesFromItsTypeOnlyWhatItLeavesEmpty() throws IOException {
        run(example());
        assertThat(segment("north-1", 0).rope().breakingLoadN()).isEqualTo(6300e3);
        assertThat(segment("south-1", 0).rope().breakingLoadN()).isEqualTo(6150e3);
        assertThat(segment("south-1", 0).fatigue().priorDamage()).isEqualTo(0.11);
        assertThat(segment("south-2", 0).fatigue().priorDamage()).isZero();
        assertThat(fleet.asset("south-3").orElseThrow().channel("T3").unit().symbol())
                .isEqualTo("kN");
    }

    @Test
    void readsAContinentalSheetWithSegments() {
        assertThat(run("""
                Moorings, as built
                ID;Kind;Segments.1.Rope type;Segments.1.Length [m];Segments.1.Prior damage (%);Segments.2.Rope type;Segments.2.Length [m];Construction;Diameter (mm);Breaking_load_kN;Curve;channels.T1.measures;channels.T1.unit;Neighbours;Notes
                A1;Mooring line;chain;60,5;12,5;fibre;0,64 km;;;;;Tension;kN;"A2; A3";seen in May
                chain;Rope type;;;;;;Studless chain;132;15.965,5;DNV-OS-E301-studless
                fibre;Rope type;;;;;;parallel-subrope;230;15000;dnv-os-e301-polyester
                """).problems()).isEmpty();
        assertThat(segment("A1", 0).lengthM()).isEqualTo(60.5);
        assertThat(segment("A1", 0).rope().breakingLoadN()).isEqualTo(15_965_500);
        assertThat(segment("A1", 0).fatigue().priorDamage()).isEqualTo(0.125);
        assertThat(segment("A1", 1).lengthM()).isEqualTo(640);
        assertThat(fleet.asset("A1").orElseThrow().neighbours()).containsExactly("A2", "A3");
    }

    @Test
    void unitsMayHaveARowOfTheirOwn() throws IOException {
        String sheet = example().replace("length (m)", "length").replaceFirst("\n", "\n-,,,,,(ft),,,mm,kN\n");
        assertThat(run(sheet).problems()).isEmpty();
        assertThat(segment("north-3", 0).lengthM()).isEqualTo(71 * 0.3048);
        assertThat(run(sheet.replace(",mm,", ",in,")).problems().get(0).message())
                .contains("contradicts the title");
    }

    @Test
    void everyErrorComesAtOnceWithItsRowAndNothingIsImported() throws IOException {
        SheetImport.Report report = run(example()
                .replace("length (m)", "length")
                .replace("112.5,", "112.5 m,")
                .replace("94.25,", "94.25 m,")
                .replace("structure", "structur")
                .replace("locked-coil,80,6300,", "locked-coil,80,6300 kg,")
                .replace("north-2,", "north-1,")
                .replace("0.11", "-0.11")
                .replace("south-3,stay-cable,SS64", "south-3,stay-cable,SS46"));
        assertThat(report.problems())
                .extracting(Problem::row, Problem::column)
                .containsExactly(
                        tuple(1, "structur"),
                        tuple(2, "breaking-load (kN)"),
                        tuple(5, "id"),
                        tuple(6, "length"),
                        tuple(7, "prior-damage"),
                        tuple(9, "length"),
                        tuple(9, "rope-type"));
        assertThat(report.problems().toString())
                .contains(
                        "Did you mean 'structure'",
                        "'kg' is not a unit of force",
                        "already in row 4",
                        "'71' has no unit",
                        "Did you mean 'SS64'");
        assertThat(report.applied()).isFalse();
        assertThat(fleet.assets()).isEmpty();
    }

    @Test
    void aFaultThatOnlyTheWholeAssetShowsIsTracedToItsCell() throws IOException {
        assertThat(run(example().replace("0.11", "-0.11").replace("en-1993-1-11-spiral-strand", "dnv-os-e301-studless"))
                        .problems())
                .extracting(Problem::row, Problem::column)
                .containsExactly(tuple(3, "curve"), tuple(7, "prior-damage"));
        assertThat(run(example().replace("pren-1993-1-11-locked-coil", "")).problems())
                .extracting(Problem::row)
                .containsExactly(4, 5, 7, 8);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anExportReadsBackAsTheSameAssets(boolean excel) throws IOException {
        List<Asset> assets = Examples.all();
        byte[] sheet = excel ? SheetExport.xlsx(assets) : SheetExport.csv(assets);
        assertThat(SheetImport.run(fleet, ANY_CHANGE_FITS, sheet, "fleet", "me", false)
                        .problems())
                .isEmpty();
        for (Asset asset : assets) {
            Asset back = fleet.asset(asset.id()).orElseThrow();
            assertThat(back)
                    .usingRecursiveComparison()
                    .ignoringFields("definition")
                    .isEqualTo(asset);
            fleet.submit(asset.id(), Event.Statement.define("me", asset.definition()))
                    .join();
        }
        assertThat(SheetImport.run(fleet, ANY_CHANGE_FITS, sheet, "fleet", "me", false)
                        .unchanged())
                .hasSameSizeAs(assets);
    }

    @Test
    void anExcelPercentageUnderAPercentTitleIsNotTakenForAHundredthOfItself() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Stays");
            sheet.value(0, 0, "id");
            sheet.value(0, 1, "kind");
            sheet.value(0, 2, "prior damage (%)");
            sheet.value(1, 0, "s1");
            sheet.value(1, 2, 0.12);
            sheet.style(1, 2).format("0%").set();
        }
        assertThat(FleetSheet.read(bytes.toByteArray(), "fleet.xlsx").problems)
                .anyMatch(problem -> problem.message().contains("0.12 may be 0.12 %"));
    }

    @Test
    void noExportedCellIsAFormula() {
        assertThat(new String(SheetExport.csv(Examples.unusual()), UTF_8))
                .contains("\"'=HYPERLINK(", ",'-b")
                .doesNotContainPattern(",\"?[=+@-]");
    }

    @Test
    void aDamagedSheetGivesAssetsOrProblems() throws IOException {
        assertThat(Mutations.run(List.of(Examples.sheet(), SheetExport.csv(Examples.all())), 300, bytes -> {
                    FleetSheet sheet = FleetSheet.read(bytes, "fleet.csv");
                    assertThat(sheet.entries.size() + sheet.problems.size()).isPositive();
                }))
                .isGreaterThan(100);
    }

    @Test
    void lateRepliesFailAnImportOnlyIfTheAssetsAreNotThere() throws IOException {
        String sheet = example();
        fleet.repliesLate = true;
        fleet.definitionsLost = true;
        assertThatThrownBy(() -> run(sheet)).isInstanceOf(UnavailableException.class);

        fleet.definitionsLost = false;
        SheetImport.Report report = run(sheet);
        assertThat(report.applied()).isTrue();
        assertThat(report.created()).isNotEmpty().hasSameSizeAs(fleet.assets());
    }
}
