package org.ropetwin.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;

class PanelsTest {
    private static final Panel.Drawing DRAWING = new Panel.Drawing(
            "Stretch",
            new Panel.Column("x", "Slip", "m"),
            new Panel.Column("y", "Load", "N"),
            List.of(new Panel.Line("Test", List.of(0.001, 0.004), List.of(-2e3, 5e3))),
            false,
            List.of(new Panel.Mark(0.002, "knee")));

    private static PanelTable<Double> table(String unit, Double... values) {
        return new PanelTable<>("t", Arrays.asList(values)).figure("v", "Value", unit, value -> value);
    }

    @ParameterizedTest
    @CsvSource({
        "N,1500000,1500 kN",
        "Pa,-2.5e6,-2.5 MPa",
        "m,0.0025,2.5 mm",
        "m,12.5,12.5 m",
        "degC,20,20 °C",
        "Hz,1.23456789,1.2346 Hz",
        ",0.283,0.283",
        "1,0.99999,99.9 %",
        "1,1.25,125.0 %",
        "1,-0.046,-4.6 %",
        "1,0.00031,0.031 %",
        "N,,not known",
        "N,NaN,not known"
    })
    void aFigureIsShownWithItsUnit(String unit, Double si, String shown) {
        assertThat(PanelText.of(table(unit, si).sideways()).rows()).containsExactly(List.of("Value", shown));
    }

    @Test
    void aSidewaysTableListsItsFiguresDownward() {
        PanelTable<String> cases = new PanelTable<>("t", List.of("now", "peak"))
                .text("c", "Case", name -> name)
                .flag("f", "Over", "peak"::equals);
        assertThat(PanelText.of(cases.sideways()))
                .isEqualTo(new TextTable(List.of("Case", "now", "peak"), List.of(List.of("Over", "no", "yes"))));
        assertThat(PanelText.of(cases.upright()))
                .isEqualTo(
                        new TextTable(List.of("Case", "Over"), List.of(List.of("now", "no"), List.of("peak", "yes"))));
    }

    @Test
    void aDrawingAndItsMarksShareTheReadersUnits() {
        ShownDrawing shown = ShownDrawing.of(DRAWING);
        assertThat(shown.lines()).containsExactly(new Panel.Line("Test", List.of(1.0, 4.0), List.of(-2.0, 5.0)));
        assertThat(shown.marks()).containsExactly(new Panel.Mark(2, "knee"));
        assertThat(shown.plot().svg()).contains("Slip (mm)", "Load (kN)", ">knee<");
    }

    @Test
    void theExportKeepsSiNumbersAsNumbersAndTextAsText() throws IOException {
        StringWriter out = new StringWriter();
        PanelExport export = new PanelExport(new Csv(out));
        export.write(new Panel(
                "m",
                "A",
                List.of(table("Pa", -2.5e6, null).upright()),
                List.of(DRAWING),
                List.of("=1+1"),
                List.of("Mind.")));
        export.write(new Panel("m", "B", List.of(), List.of(), List.of("Second.")));
        assertThat(out.toString().lines())
                .containsExactly(
                        "m,t,1,v,-2500000.0,Pa",
                        "m,t,2,v,,Pa",
                        "m,Stretch,1,line,Test,",
                        "m,Stretch,1,x,0.001,m",
                        "m,Stretch,1,y,-2000.0,N",
                        "m,Stretch,2,line,Test,",
                        "m,Stretch,2,x,0.004,m",
                        "m,Stretch,2,y,5000.0,N",
                        "m,Stretch,3,mark,knee,",
                        "m,Stretch,3,x,0.002,m",
                        "m,cautions,1,panel,A,",
                        "m,cautions,1,text,Mind.,",
                        "m,notes,1,panel,A,",
                        "m,notes,1,text,\"'=1+1\",",
                        "m,notes,2,panel,B,",
                        "m,notes,2,text,Second.,");
    }
}
