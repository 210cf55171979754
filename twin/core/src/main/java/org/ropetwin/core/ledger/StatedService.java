package org.ropetwin.core.ledger;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.cases.LoadCases;

/** What statements say of one rope's loads: those that it was designed for, and those that it bore before it was measured. */
public record StatedService(
        @Nullable Design design, @Nullable Prior prior) {
    /**
     * The damage that the design expects of a year.
     *
     * @param damage null if it cannot be put on the rope's present curve
     * @param cases null if it was given as a damage
     * @param cautions what was assumed to put it on this rope, or why that could not be done
     */
    public record Design(
            String entry,
            @Nullable DesignDamage damage,
            @Nullable LoadCases cases,
            List<String> cautions) {}

    /**
     * The damage of the years before monitoring.
     *
     * @param years this rope's share of it
     * @param end {@link Times#END} if the installation is not known, or the definition's prior-damage counts in its place
     */
    public record Prior(
            String entry,
            double years,
            long end,
            double damage,
            @Nullable LoadCases cases,
            List<String> cautions) {}

    /** Until when a rope's prior damage is known to reach; {@link Times#END} if it is simply for all before the first sample. */
    public static long priorEnd(Plan plan, Life life) {
        return plan.stated(life).map(StatedService::prior).map(Prior::end).orElse(Times.END);
    }
}
