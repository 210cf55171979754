package org.ropetwin.core.design;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;

/** What the prior service comes to on each rope's present curve. */
final class PriorServicePanel {
    private PriorServicePanel() {}

    static Panel of(List<PriorSpan> spans) {
        WorstCases cases = new WorstCases();
        List<String> cautions = new ArrayList<>();
        for (PriorSpan span : spans) {
            cases.add(span.budget().life(), span.prior().cases());
            span.overlap().ifPresent(cautions::add);
            cautions.addAll(span.prior().cautions());
        }
        Panel.Table sums = new PanelTable<>("prior", spans)
                .text(
                        "segment",
                        "Segment",
                        span -> span.budget().life().segment().name())
                .text("curve", "Curve", span -> DesignPanel.curve(span.budget().life()))
                .figure("years", "Years", null, span -> span.prior().years())
                .figure(
                        "perYear",
                        "Miner sum a year",
                        null,
                        span -> span.prior().damage() / span.prior().years())
                .figure("damage", "Miner sum", null, span -> span.prior().damage())
                .text("statement", "Statement", span -> span.prior().entry())
                .upright();
        return new Panel(
                "design",
                "Prior service",
                Stream.concat(Stream.of(sums), cases.table("prior-cases").stream())
                        .toList(),
                List.of(),
                Stream.concat(
                                Stream.of(
                                        "Prior service is worked out, not measured. Its Miner sums are without factors."),
                                cases.notes().stream())
                        .toList(),
                cautions.stream().distinct().toList());
    }
}
