package org.ropetwin.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.ropetwin.core.Json;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.mechanics.beam.ElementState;
import org.ropetwin.mechanics.rope.Element;

/** The rope's section at its governing place. A broken element is crossed out, so that the drawing survives grey print. */
final class CrossSection {
    private static final double RADIUS = 126;
    private static final double CENTRE_X = 160;
    private static final double CENTRE_Y = 164;

    private final StringBuilder svg = new StringBuilder();

    private CrossSection() {}

    static String svg(Answers.Section section, String of) {
        return new CrossSection().draw(section, "Cross-section" + of);
    }

    private String draw(Answers.Section section, String title) {
        List<ElementState> states =
                section.result() == null ? List.of() : section.result().section();
        DoubleSummaryStatistics strains = states.stream()
                .filter(state -> state.loss() < 1)
                .mapToDouble(ElementState::strain)
                .summaryStatistics();
        double spread = strains.getMax() - strains.getMin();
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' role='img' font-family='sans-serif' font-size='12' fill='#1f2933'>"
                        + "<title>%s</title><text x='34' y='22' font-size='14' font-weight='bold'>%3$s</text>",
                ReportPlots.WIDTH, ReportPlots.HEIGHT, Html.escape(title));
        double scale = 2 * RADIUS / section.diameterM();
        add("<circle cx='%.1f' cy='%.1f' r='%.1f' fill='#f3f5f7' stroke='#9aa5b1'/>", CENTRE_X, CENTRE_Y, RADIUS);
        for (int i = 0; i < section.elements().size(); i++) {
            Element element = Json.MAPPER.convertValue(section.elements().get(i), Element.class);
            ElementState state = states.isEmpty() ? new ElementState(element.name(), 0, 0) : states.get(i);
            element(
                    CENTRE_X + scale * element.yM(),
                    CENTRE_Y - scale * element.zM(),
                    scale * element.diameterM() / 2,
                    state.loss(),
                    spread > 1e-9 ? (state.strain() - strains.getMin()) / spread : 0);
        }
        if (states.isEmpty()) {
            add(
                    "<text x='306' y='110'>%s</text>",
                    section.state() == StrengthState.INTACT
                            ? "No damage on record"
                            : "Not solved: damage is not drawn");
        } else {
            key(100, 1, 0, "Broken");
            if (states.stream().anyMatch(state -> state.loss() > 0 && state.loss() < 1)) {
                key(76, 0.5, 0, "Partly lost");
            }
            add("<text x='306' y='140'>Strain at failure</text>");
            key(160, 0, 0, String.format(Locale.ROOT, "%.2f %%", 100 * strains.getMin()));
            if (spread > 1e-9) {
                key(184, 0, 1, String.format(Locale.ROOT, "%.2f %%", 100 * strains.getMax()));
            }
            if (states.stream().anyMatch(state -> state.loss() > 0)) {
                add(
                        "<text x='306' y='222'>Breaks that are not named</text><text x='306' y='238'>are in their worst places.</text>");
            }
        }
        return svg.append("</svg>").toString();
    }

    private void key(double y, double loss, double shade, String words) {
        element(314, y, 8, loss, shade);
        add("<text x='330' y='%.1f'>%s</text>", y + 4, words);
    }

    private void element(double x, double y, double radius, double loss, double shade) {
        String fill = loss >= 1 ? "#fff" : String.format(Locale.ROOT, "hsl(204,65%%,%.0f%%)", 84 - 54 * shade);
        add(
                "<circle cx='%.1f' cy='%.1f' r='%.1f' fill='%s' stroke='%s' stroke-width='.6'/>",
                x, y, radius, fill, loss > 0 ? "#b42318" : "#52606d");
        if (loss > 0) {
            double arm = 0.7 * radius;
            add(
                    "<path d='M%.1f %.1fl%.1f %3$.1f" + (loss >= 1 ? "m0 -%3$.1fl-%3$.1f %3$.1f" : "")
                            + "' stroke='#b42318' stroke-width='1.4'/>",
                    x - arm,
                    y - arm,
                    2 * arm);
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values));
    }
}
