package org.ropetwin.core.strength;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.view.TwinView;

/** The diameters and corrosion that were found on a rope, as users see them. */
public final class WearFindings {
    private WearFindings() {}

    public static List<TwinView.Wear> of(Life life, @Nullable DamageState damage) {
        List<TwinView.Wear> wear = new ArrayList<>();
        for (Observation seen :
                damage == null ? List.<Observation>of() : damage.damage().observations()) {
            for (Finding finding : seen.findings()) {
                boolean chainMetal = !life.hasWires() && finding.areaLoss() > 0;
                if (finding.diameterM() != null || finding.grade() != null || chainMetal) {
                    wear.add(new TwinView.Wear(
                            Times.text(seen.time()),
                            finding.positionM() == null ? null : life.segment().startM() + finding.positionM(),
                            finding.diameterM(),
                            finding.grade() == null ? null : Fields.word(finding.grade()),
                            chainMetal ? finding.areaLoss() : null,
                            Objects.requireNonNull(damage).wear().unassessed().stream()
                                    .noneMatch(each -> each.finding().equals(finding)),
                            null,
                            null));
                }
            }
        }
        return wear;
    }
}
