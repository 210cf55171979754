package org.ropetwin.core.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bridge's stays against its learned baseline. Deviations are shares of a stay's reference force.
 *
 * @param firstDay that of each stay's first deviation, as a date
 * @param pending newer forces or statements are still being judged
 */
public record BridgeView(
        String referenceFrom,
        String referenceTo,
        @Nullable String firstDay,
        boolean pending,
        List<StayDeviations> stays) {
    /**
     * Its figures are absent where there is not enough to say.
     *
     * @param limit the least step that would be found
     * @param cause of a change that still holds: {@code stay}, {@code sensor} or {@code undecided}
     * @param deviations by day; null where one was not judged
     */
    public record StayDeviations(
            String asset,
            @Nullable Double referenceN,
            @Nullable Double deviation,
            @Nullable Double limit,
            @Nullable String cause,
            List<@Nullable Double> deviations) {}
}
