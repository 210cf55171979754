package org.ropetwin.core.line;

import java.util.List;
import org.ropetwin.core.Times;

/**
 * A line's mean tension in ten-second slots: the low-rate summary that rules across ropes work on.
 *
 * @param structure the key of the second stage; the asset's own id if it stands alone
 * @param neighbours whose rise confirms a failure; none means every other line of the structure
 * @param drop the share that the tension must fall by
 * @param rise the share that a neighbour must rise by
 * @param slots slot numbers, counted from 1970, rising
 */
public record LineLoad(
        String structure,
        String asset,
        List<String> neighbours,
        double drop,
        double rise,
        long[] slots,
        double[] meansN) {
    public static final long SLOT = 10 * Times.SECOND;
}
