package org.ropetwin.dashboard.api.twin;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.view.InspectionDue;
import org.ropetwin.core.view.StructureReliability;

/**
 * What to inspect next in the fleet or in a structure, the most pressing first.
 *
 * @param unanswered the ropes whose twins gave no figures; they are among the entries too
 * @param reliability of a structure
 */
public record InspectNext(
        List<InspectionDue> entries,
        List<String> notes,
        List<Unanswered> unanswered,
        @Nullable StructureReliability reliability) {

    public record Unanswered(String asset, String why) {}
}
