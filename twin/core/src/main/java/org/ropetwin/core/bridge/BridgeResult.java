package org.ropetwin.core.bridge;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.StayStanding;

/**
 * What the baseline makes of a bridge's whole days up to {@code until}.
 *
 * @param settings a hash of the stays and statements that it went by
 * @param mapFrom the first day of each stay's {@code deviations}
 * @param cautions those that hold for every stay
 */
record BridgeResult(
        long settings,
        long until,
        long mapFrom,
        List<JudgedStay> stays,
        List<DeckShift> deck,
        List<String> thermometers,
        List<String> cautions) {
    static final BridgeResult NONE =
            new BridgeResult(0, Times.DAWN, Times.DAWN, List.of(), List.of(), List.of(), List.of());

    record JudgedStay(String id, List<String> neighbours, StayStanding standing, List<@Nullable Double> deviations) {}

    /** {@code stays} has the change in each that moved. */
    record DeckShift(Period period, long found, boolean step, Map<String, Double> stays) {
        double usual() {
            return stays.values().stream()
                    .sorted(Comparator.comparingDouble(Math::abs))
                    .skip(stays.size() / 2)
                    .findFirst()
                    .orElseThrow();
        }

        String message() {
            long up = stays.values().stream().filter(change -> change > 0).count();
            return stays.size() + " stays " + (step ? "stepped together on " : "drifted together by ")
                    + Times.date(period.from()) + ", " + up + " up and " + (stays.size() - up) + " down, usually by "
                    + ShiftWords.percent(usual())
                    + ". That points to the whole deck, as with new surfacing, a bearing or creep, or else to the logger or a thermometer";
        }
    }
}
