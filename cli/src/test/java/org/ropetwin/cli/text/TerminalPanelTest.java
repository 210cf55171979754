package org.ropetwin.cli.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;

class TerminalPanelTest {
    private static List<String> printed(Panel panel) {
        StringWriter text = new StringWriter();
        TerminalPanel.print(panel, new PrintWriter(text));
        return text.toString().lines().toList();
    }

    private static List<String> drawn(boolean logY, List<Double> y, Panel.Mark... marks) {
        List<Double> x = IntStream.range(0, y.size()).mapToObj(i -> (double) i).toList();
        Panel.Drawing drawing = new Panel.Drawing(
                "Shape",
                new Panel.Column("x", "Frequency", "Hz"),
                new Panel.Column("y", "Load", "N"),
                List.of(new Panel.Line("", x, y)),
                logY,
                List.of(marks));
        return printed(new Panel("m", "Title", List.of(), List.of(drawing), List.of()));
    }

    @Test
    void cautionsComeFirstAndNoTextSteersTheTerminal() {
        Panel.Table figures = new PanelTable<>("t", List.of("a\u001b[2J"))
                .text("name", "Name", name -> name)
                .figure("f", "Force", "N", name -> 2e3)
                .sideways();
        assertThat(printed(
                        new Panel("m", "Ti\rtle", List.of(figures), List.of(), List.of("A note."), List.of("Mind."))))
                .containsExactly("Ti tle", "  CAUTION: Mind.", "  Name   a [2J", "  Force  2 kN", "  - A note.");
    }

    @Test
    void onePointInAThousandStillShowsAsAPeakUnderItsMark() {
        List<String> lines = drawn(
                false,
                IntStream.range(0, 1000).mapToObj(i -> i == 333 ? 9e3 : 1e3).toList(),
                new Panel.Mark(333, "3"));
        assertThat(lines.subList(2, 5))
                .containsExactly("  Load (kN)", "     " + " ".repeat(21) + "3", "  9 |" + " ".repeat(21) + "*");
        assertThat(lines).endsWith("  1 |" + "*".repeat(64), "     Frequency (Hz) from 0 to 999");
    }

    @Test
    void aLogScaleLeavesOutZerosAndALevelLineIsDrawn() {
        assertThat(drawn(true, List.of(0.0, 0.0))).contains("  Shape: nothing to draw");
        assertThat(drawn(true, List.of(0.0, 5e3, 5e3)))
                .contains("  5 |" + "*".repeat(64), "     Frequency (Hz) from 1 to 2");
    }
}
