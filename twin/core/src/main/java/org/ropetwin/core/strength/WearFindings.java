package org.ropetwin.core.strength;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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

    /** A grip has a row of its own, with the diameter of one bar. */
    public static List<TwinView.Wear> of(Life life, @Nullable DamageState damage) {
        List<TwinView.Wear> wear = new ArrayList<>();
        if (damage == null) {
            return wear;
        }
        Set<Finding> unassessed =
                damage.wear().unassessed().stream().map(each -> each.finding()).collect(Collectors.toSet());
        for (Observation seen : damage.damage().observations()) {
            for (Finding finding : seen.findings()) {
                String time = Times.text(seen.time());
                Double positionM =
                        finding.positionM() == null ? null : life.segment().startM() + finding.positionM();
                String zone = damage.zoneOf(finding);
                boolean chainMetal = !life.hasWires() && finding.areaLoss() > 0;
                if (finding.diameterM() != null
                        || finding.grade() != null
                        || finding.corrosionGrade() != null
                        || chainMetal) {
                    wear.add(new TwinView.Wear(
                            time,
                            positionM,
                            finding.diameterM(),
                            finding.grade() == null ? null : Fields.word(finding.grade()),
                            chainMetal ? finding.areaLoss() : null,
                            !unassessed.contains(finding),
                            zone,
                            finding.corrosionGrade()));
                }
                if (finding.gripM() != null) {
                    String grip = zone == null ? "(grip)" : zone + " (grip)";
                    wear.add(new TwinView.Wear(time, positionM, finding.gripM() / 2, null, null, true, grip, null));
                }
            }
        }
        return wear;
    }
}
