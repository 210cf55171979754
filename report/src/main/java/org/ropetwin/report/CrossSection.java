package org.ropetwin.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.mechanics.beam.ElementState;
import org.ropetwin.mechanics.rope.Element;

/** The rope's section at its governing place. A broken element is crossed out, so that the drawing survives grey print. */
final class CrossSection {
    static final double RADIUS = 126;
    static final double CENTRE_X = 160;
    static final double CENTRE_Y = 164;

    /** One element, in pixels. {@code shade} runs from 0 at the least strain to 1 at the greatest. */
    record Wire(double x, double y, double radius, double loss, double shade) {
        String fill() {
            return loss >= 1
                    ? "#fff"
                    : String.format(
                            Locale.ROOT,
                            "rgb(%.0f,%.0f,%.0f)",
                            188 - 161 * shade,
                            220 - 134 * shade,
                            241 - 115 * shade);
        }

        /** A path: one stroke for a part lost, and a cross for a break. */
        String strokes() {
            double arm = 0.7 * radius;
            String first = String.format(Locale.ROOT, "M%.1f %.1fl%.1f %3$.1f", x - arm, y - arm, 2 * arm);
            return loss < 1 ? first : first + String.format(Locale.ROOT, "m0 -%1$.1fl-%1$.1f %1$.1f", 2 * arm);
        }
    }

    final String title;
    private final Answers.Section section;
    private final List<ElementState> states;
    private final DoubleSummaryStatistics strains;

    CrossSection(Answers.Section section, String title) {
        this.section = section;
        this.title = title;
        states = section.result() == null ? List.of() : section.result().section();
        strains = states.stream()
                .filter(state -> state.loss() < 1)
                .mapToDouble(ElementState::strain)
                .summaryStatistics();
    }

    List<Wire> wires() {
        double scale = 2 * RADIUS / section.diameterM();
        List<Wire> wires = new ArrayList<>();
        for (int i = 0; i < section.elements().size(); i++) {
            Element element = section.elements().get(i);
            ElementState state = solved() ? states.get(i) : new ElementState(element.name(), 0, 0);
            wires.add(new Wire(
                    tenths(CENTRE_X + scale * element.yM()),
                    tenths(CENTRE_Y - scale * element.zM()),
                    tenths(scale * element.diameterM() / 2),
                    state.loss(),
                    strainsDiffer() ? (state.strain() - strains.getMin()) / (strains.getMax() - strains.getMin()) : 0));
        }
        return wires;
    }

    private static double tenths(double pixels) {
        return Math.round(10 * pixels) / 10.0;
    }

    boolean solved() {
        return !states.isEmpty();
    }

    boolean intact() {
        return section.state() == StrengthState.INTACT;
    }

    boolean anyLost() {
        return states.stream().anyMatch(state -> state.loss() > 0);
    }

    boolean anyPartlyLost() {
        return states.stream().anyMatch(state -> state.loss() > 0 && state.loss() < 1);
    }

    boolean strainsDiffer() {
        return strains.getMax() - strains.getMin() > 1e-9;
    }

    String leastStrain() {
        return String.format(Locale.ROOT, "%.2f %%", 100 * strains.getMin());
    }

    String greatestStrain() {
        return String.format(Locale.ROOT, "%.2f %%", 100 * strains.getMax());
    }
}
