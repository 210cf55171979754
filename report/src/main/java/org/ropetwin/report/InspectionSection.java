package org.ropetwin.report;

import java.util.List;
import org.ropetwin.core.view.InspectionList;
import org.ropetwin.core.view.StructureReliability;
import org.ropetwin.core.view.TwinView;

/** What a structure's ropes need next, and the chance that any of them fails, at the end of the period. */
record InspectionSection(InspectionList list, StructureReliability reliability) {
    static InspectionSection of(List<AssetPeriod> assets) {
        List<TwinView> ropes = assets.stream().map(asset -> asset.end).toList();
        return new InspectionSection(InspectionList.of(ropes, List.of()), StructureReliability.of(ropes, List.of()));
    }
}
