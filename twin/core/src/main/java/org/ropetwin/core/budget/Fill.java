package org.ropetwin.core.budget;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.fatigue.rate.DamageRate;
import org.ropetwin.core.statement.Statement;

/**
 * Where the damage of the unmeasured time in a period is estimated from.
 *
 * @param rate null if there is nothing to estimate it from
 * @param lacking why the source that the owner chose cannot be used, if it cannot
 */
public record Fill(
        Period period,
        Statement.UnmeasuredTime.Source source,
        @Nullable DamageRate rate,
        @Nullable String lacking) {}
