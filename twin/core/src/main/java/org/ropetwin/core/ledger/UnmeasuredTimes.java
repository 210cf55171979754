package org.ropetwin.core.ledger;

import java.util.List;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetParser;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.mechanics.BadInputException;

/** Holds a choice of how to fill unmeasured time against the asset. */
final class UnmeasuredTimes {
    private UnmeasuredTimes() {}

    static Statement.UnmeasuredTime checked(Statement.UnmeasuredTime fill, Asset asset) {
        if (asset.conductor() != null) {
            throw new BadInputException("type: a conductor has no S-N curve, so it has no damage to estimate");
        }
        List<Segment> segments = fill.segment() == null ? asset.segments() : List.of(asset.segment(fill.segment()));
        if (segments.stream().allMatch(segment -> fill.period().to() <= segment.installed())) {
            throw new BadInputException("to: " + Times.text(fill.period().to()) + " is before the rope was installed");
        }
        Statement.UnmeasuredTime.Neighbour neighbour = fill.neighbour();
        if (neighbour != null && !AssetParser.isId(neighbour.asset())) {
            throw new BadInputException("neighbour: '" + neighbour.asset() + "' is not the id of an asset");
        }
        if (neighbour != null && neighbour.asset().equals(asset.id())) {
            throw new BadInputException("neighbour: must be another asset. For this rope's own record use source: own");
        }
        return fill;
    }
}
