package org.ropetwin.ingest.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.ingest.live.NotedFleet;

/** Simulated sheets, laid out as contractors lay them out. */
class PairedSheetTest {
    private static final String STAYS = """
            "shared": {"kind": "stay-cable", "construction": "parallel-strand", "curve": "en-1993-1-11-parallel-strand",
              "breaking-load": "{2} * {3} * 1860 MPa", "sensor": "{1}", "measures": "tension", "unit": "kN"}""";
    private static final String WITH_TEMPERATURE = STAYS.replace("\"kind\"", """
            "baseline.per-kelvin": "{Strands} * -0.06 kN/K", "channels.air.measures": "temperature", "channels.air.unit": "degC", "kind"\
            """);
    private static final String OWN =
            "id,kind,length (m),construction,diameter (mm),breaking-load (kN),curve,sensor,measures,unit,neighbours\n";
    private static final String CHAIN = ",mooring-line,800,studless-chain,118,13185,dnv-os-e301-studless,T,tension,kN,";

    private final NotedFleet fleet = new NotedFleet();

    private static byte[] commissioning() throws IOException {
        try (InputStream in = Objects.requireNonNull(PairedSheetTest.class.getResourceAsStream("commissioning.xlsx"))) {
            return in.readAllBytes();
        }
    }

    private static SheetPreview preview(byte[] sheet, String pairing) {
        return SheetPreview.of(sheet, "sheet", SheetPairing.parse("{" + pairing + "}"));
    }

    private SheetImport.Report run(byte[] sheet, String pairing) {
        return SheetImport.run(
                fleet, (asset, change) -> {}, sheet, "sheet", SheetPairing.parse("{" + pairing + "}"), "me", false);
    }

    private SheetImport.Report runOwn(String sheet) {
        return SheetImport.run(
                fleet, (asset, change) -> {}, sheet.getBytes(StandardCharsets.UTF_8), "sheet", "me", false);
    }

    private Segment segment(String id) {
        return fleet.asset(id).orElseThrow().segments().get(0);
    }

    @Test
    void proposesAPairingAndSaysWhatIsStillNeeded() throws IOException {
        SheetPreview preview = preview(commissioning(), "");

        assertThat(preview.ready()).isFalse();
        assertThat(preview.headings()).isEqualTo("3");
        assertThat(preview.columns())
                .extracting(SheetPreview.PairedColumn::key)
                .containsExactly("id", "strands", "strand-area", "length", "baseline.force", "", "");
        assertThat(preview.faults())
                .anyMatch(fault ->
                        fault.message().contains("kind") && fault.rows().size() == 48);
    }

    @Test
    void takesAnIdWithBlanksWithHyphensAndSaysSo() {
        String sheet = "Stay,Strands,Strand area (mm2),Length (m)\nP1 N 01,31,150,50\nP1 - S2,37,150,60\n";

        SheetImport.Report report = run(sheet.getBytes(StandardCharsets.UTF_8), STAYS.replace("{1}", "load"));

        assertThat(report.created()).containsExactly("P1-N-01", "P1-S2");
        assertThat(report.warnings()).anyMatch(warning -> warning.message().contains("'P1 N 01' as P1-N-01"));
    }

    @Test
    void importsWithWhatAllRowsShareAndNamesTheUnusedColumn() throws IOException {
        SheetImport.Report report = run(commissioning(), WITH_TEMPERATURE);

        assertThat(report.problems()).isEmpty();
        assertThat(report.created()).hasSize(48);
        assertThat(report.warnings()).extracting(SheetImport.Problem::message).contains("columns not used: 'Date'");
        assertThat(segment("N03").lengthM()).isEqualTo(79);
        assertThat(segment("N03").rope().breakingLoadN()).isEqualTo(37 * 150 * 1860.0);
        assertThat(fleet.asset("N03").orElseThrow().channels()).containsOnlyKeys("N03", "air");
        assertThat(fleet.asset("N03")
                        .orElseThrow()
                        .definition()
                        .at("/baseline/force")
                        .asText())
                .isEqualTo("3716 kN");
        assertThat(fleet.asset("N03")
                        .orElseThrow()
                        .definition()
                        .at("/baseline/per-kelvin")
                        .asText())
                .isEqualTo("-2.22 kN/K");
        assertThat(run(commissioning(), WITH_TEMPERATURE).unchanged()).hasSize(48);
    }

    @Test
    void theUsersPairingOverrulesTheProposal() throws IOException {
        run(
                commissioning(),
                STAYS.replace("\"kind\"", "\"id\": \"FB-{Stay}\", \"kind\"")
                        + ", \"columns\": {\"Length\": \"length (ft)\", \"5\": \"\", \"Temp (C)\": null}, \"skip\": [4]");

        assertThat(fleet.assets()).hasSize(47);
        assertThat(segment("FB-N03").lengthM()).isEqualTo(79 * 0.3048);
        assertThat(fleet.asset("FB-N03").orElseThrow().definition().has("baseline"))
                .isFalse();
    }

    @Test
    void nothingThatIsGivenIsIgnored() throws IOException {
        byte[] sheet = commissioning();
        assertThat(run(
                                sheet,
                                WITH_TEMPERATURE.replace(
                                        "\"kind\"", "\"length\": \"5 m\", \"colour\": \"red\", \"kind\""))
                        .problems())
                .extracting(SheetImport.Problem::column)
                .containsExactlyInAnyOrder("shared length", "shared colour");
        assertThatThrownBy(() -> preview(sheet, "\"columns\": {\"Stai\": \"id\"}"))
                .hasMessageContaining("Did you mean 'Stay'");
        assertThat(fleet.assets()).isEmpty();
    }

    @Test
    void readsMergedHeadingsAmongCoverNotesAndTotals() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Cover").value(0, 0, "As-built record");
            fill(book.newWorksheet("North"), """
                    Fjord bridge
                    Bridge:|Fjord|Length:|420
                    Cable No.|Strands||Length|Force (kN)||Remarks
                    |No.|Area [mm\u00b2]|m|Design|Lock-off
                    Main span
                    N1|31|150|50.5|3000|3114|restressed
                    N2|37||64|3600|-
                    Total|68||114.5
                    Checked by:|J. Smith
                    Approved|A. Berg||2014-06-03
                    """, "A1:G1", "A3:A4", "B3:C3", "E3:F3", "G3:G4", "A5:G5", "C6:C7");
            fill(book.newWorksheet("South"), "Stay|Length (m)\nS1|40\n");
        }
        SheetImport.Report report = run(bytes.toByteArray(), STAYS);

        assertThat(preview(bytes.toByteArray(), "").columns())
                .extracting(SheetPreview.PairedColumn::key)
                .containsExactly("id", "strands", "strand-area", "length", "", "baseline.force", "");
        assertThat(report.problems()).isEmpty();
        assertThat(report.created()).containsExactly("N1", "N2");
        assertThat(segment("N1").lengthM()).isEqualTo(50.5);
        assertThat(segment("N2").rope().breakingLoadN()).isEqualTo(37 * 150 * 1860.0);
        assertThat(report.warnings().toString())
                .contains(
                        "'Force (kN) Design', 'Remarks'",
                        "ropes too: South",
                        "note: Main span",
                        "total: Total",
                        "note: Checked by:");
    }

    private static void fill(Worksheet sheet, String rows, String... merges) {
        List<String> lines = rows.lines().toList();
        for (int row = 0; row < lines.size(); row++) {
            String[] cells = lines.get(row).split("\\|", -1);
            for (int column = 0; column < cells.length; column++) {
                if (cells[column].matches("[\\d.]+")) {
                    sheet.value(row, column, Double.parseDouble(cells[column]));
                } else if (!cells[column].isEmpty()) {
                    sheet.value(row, column, cells[column]);
                }
            }
        }
        for (String cells : merges) {
            sheet.range(cells.charAt(1) - '1', cells.charAt(0) - 'A', cells.charAt(4) - '1', cells.charAt(3) - 'A')
                    .merge();
        }
    }

    @Test
    void proposesNothingWhereTwoColumnsCouldBeMeant() {
        byte[] sheet =
                "Line;Cut length, m;Installed length, m;Pipe diameter [mm];MBL kN;Type\nL1;80,5;81;200;6300;HD 55\n"
                        .getBytes(StandardCharsets.UTF_8);
        assertThat(preview(sheet, "").columns())
                .extracting(SheetPreview.PairedColumn::key)
                .containsExactly("id", "", "", "", "breaking-load", "");
    }

    @Test
    void aGroupAboveAHeadingCountsOnlyForQuantities() {
        byte[] sheet = "Details,Pipe,Free\nStay,Diameter (mm),Length (m)\nS1,200,50\n".getBytes(StandardCharsets.UTF_8);
        assertThat(preview(sheet, "").columns())
                .extracting(SheetPreview.PairedColumn::key)
                .containsExactly("id", "", "length");
    }

    @ParameterizedTest
    @ValueSource(strings = {"b; c", "\"b; c\"", "b|c"})
    void listsInTheCellsDoNotDecideTheSeparator(String neighbours) {
        assertThat(runOwn(OWN + "a" + CHAIN + neighbours + "\nd" + CHAIN + neighbours + "\n")
                        .problems())
                .isEmpty();
        assertThat(fleet.asset("a").orElseThrow().neighbours()).containsExactly("b", "c");
    }

    @Test
    void fullWidthDigitsAndNoBreakSpacesRead() {
        assertThat(runOwn(OWN.replace("breaking-load (", "breaking\u00a0load\u202f(")
                                        .replace("id,", "id\u00a0,") + "\uff2c\uff11"
                                + CHAIN.replace("800", "\uff18\uff10\uff10\uff0e\uff15")
                                        .replace("118", "118\u00a0mm") + "\n")
                        .problems())
                .isEmpty();
        assertThat(segment("L1").lengthM()).isEqualTo(800.5);
    }
}
