package org.ropetwin.core.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.RecordComponent;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Json;
import org.ropetwin.core.conductor.ConductorPanel;
import org.ropetwin.core.force.ForcePanel;
import org.ropetwin.core.socket.SocketPanel;
import org.ropetwin.core.vibration.VibrationPanel;
import org.ropetwin.mechanics.vibration.StayForce;

class PanelTest {
    private static final StayForce.Drawing SPECTRUM =
            new StayForce.Drawing(new double[] {0.5, 1, 1.5}, new double[] {0, 3, 1});

    /** Each figure differs, so that one in the wrong column shows. */
    private static SocketCheck check(double first) {
        return new SocketCheck(
                first,
                first + 1,
                first + 2,
                first + 3,
                first + 4,
                first + 5,
                first + 6,
                first + 7,
                first + 8,
                first + 9,
                first + 10,
                List.of("Shared.", "Of " + first));
    }

    /** Every figure and flag of the record stands in the column of its own name. */
    private static void holds(Panel.Table table, int row, Record figures, String... without)
            throws ReflectiveOperationException {
        List<String> names = table.columns().stream().map(Panel.Column::name).toList();
        for (RecordComponent field : figures.getClass().getRecordComponents()) {
            Object value = field.getAccessor().invoke(figures);
            if ((value instanceof Number || value instanceof Boolean)
                    && !List.of(without).contains(field.getName())) {
                assertThat(names).contains(field.getName());
                assertThat(table.rows().get(row).get(names.indexOf(field.getName())))
                        .as(field.getName())
                        .hasToString(value.toString());
            }
        }
    }

    @Test
    void aSocketsPanelHoldsBothChecksAndTheSlip() throws ReflectiveOperationException {
        TwinView.SocketView socket = new TwinView.SocketView("b", check(100), check(200), 0.003, 0.001);
        Panel panel = SocketPanel.of(socket);
        assertThat(panel.title()).isEqualTo("Socket B, at the end");
        holds(panel.tables().get(0), 0, socket.check());
        holds(panel.tables().get(0), 1, socket.peakCheck());
        holds(panel.tables().get(1), 0, socket);
        assertThat(panel.notes()).containsExactly("Shared.", "Of 100.0", "Of 200.0");
    }

    @Test
    void aSocketWithNoLoadSaysSo() {
        Panel panel = SocketPanel.of(new TwinView.SocketView("a", null, null, null, null));
        assertThat(panel.tables()).isEmpty();
        assertThat(panel.cautions()).containsExactly("No load has been measured.");
    }

    @Test
    void theConductorsAndTheBaselinesPanelsHoldEveryFigure() throws ReflectiveOperationException {
        ConductorState state = new ConductorState(1, 2, -3, 4, 5, true, 6, false, List.of("Slack."));
        holds(ConductorPanel.of(state).tables().get(0), 0, state);
        assertThat(ConductorPanel.of(state).notes()).contains("Slack.");
        TwinView.Baseline baseline = new TwinView.Baseline(1, 2, 3.0, -0.5, 0.05);
        holds(ForcePanel.of(baseline).tables().get(0), 0, baseline);
    }

    @Test
    void aSurveysPanelMarksItsModesOnTheSpectrumAndSurvivesJson() throws ReflectiveOperationException {
        StayForce force = new StayForce(
                1e6,
                null,
                2e4,
                5e3,
                List.of(new StayForce.Mode(2, 1.0, 1.01)),
                SPECTRUM,
                List.of("Assumed."),
                1e3,
                9.9e5,
                1.02e6);
        Panel panel = VibrationPanel.of(new TwinView.Vibration("2026-01-01T00:00:00Z", "2026-01-01T00:10:00Z", force));
        // The ends of the margin stand for the uncertainty.
        holds(panel.tables().get(0), 0, force, "uncertaintyN");
        holds(panel.tables().get(1), 0, force.modes().get(0));
        assertThat(panel.drawings().get(0).lines().get(0).y()).containsExactly(0.0, 3.0, 1.0);
        assertThat(panel.drawings().get(0).marks()).containsExactly(new Panel.Mark(1.0, "2"));
        assertThat(panel.notes()).containsExactly("Assumed.");
        assertThat(Json.read(Json.bytes(panel), Panel.class)).isEqualTo(panel);
    }

    @Test
    void aDeclinedSurveyHasItsReasonItsSpectrumAndNoForce() {
        Panel panel = VibrationPanel.of(new TwinView.Vibration(
                "", "", new StayForce(null, "No peaks.", null, null, List.of(), SPECTRUM, List.of())));
        assertThat(panel.cautions()).containsExactly("No peaks.");
        assertThat(panel.drawings()).hasSize(1);
        assertThat(panel.tables().get(0).columns().get(0).name()).isEqualTo("tensionN");
        assertThat(panel.tables().get(0).rows().get(0).get(0)).isNull();
        assertThat(Json.read(Json.bytes(panel), Panel.class)).isEqualTo(panel);
    }

    @Test
    void whatCouldNotBeShownTrulyIsRefused() {
        assertThatThrownBy(() -> new Panel.Table("t", List.of(), List.of(List.of(Value.of(1)))))
                .hasMessageContaining("a cell for each column");
        assertThatThrownBy(() -> new Panel.Line("l", List.of(2.0, 1.0), List.of(0.0, 0.0)))
                .hasMessageContaining("order of x");
    }
}
