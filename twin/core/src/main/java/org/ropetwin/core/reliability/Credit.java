package org.ropetwin.core.reliability;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.ReliabilitySection.Search;
import org.ropetwin.core.asset.ReliabilitySection.Settings;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.statement.Statement.Inspection.Conditions;
import org.ropetwin.mechanics.reliability.Detection;

/**
 * What one inspection that found nothing counts for.
 *
 * @param detection null if it counts for nothing, and then {@code whyNone} says why
 */
record Credit(
        long time,
        Observation.Extent extent,
        @Nullable Search search,
        @Nullable Detection detection,
        String whyNone) {
    private static final String NO_CRACKS = "a diameter says nothing of cracks";

    /** Within this time a second look misses the same crack for the same reasons. Our proposal. */
    private static final int CAMPAIGN_DAYS = 180;

    static final String ONE_CAMPAIGN =
            "inspections within " + CAMPAIGN_DAYS + " days (proposed) are one campaign, of which only the best counts";

    static Credit of(Settings settings, Life life, long time, Observation.Extent extent) {
        Credit none = new Credit(time, extent, null, null, "");
        if (extent.endM() <= extent.startM()) {
            return none.without("its stretch does not reach this segment");
        }
        return life.hasWires() ? none.onRope(settings, life) : none.onChain(settings);
    }

    private Credit onChain(Settings settings) {
        return switch (extent.method()) {
            case CRACK_TEST ->
                by(
                        settings,
                        switch (Objects.requireNonNullElse(extent.conditions(), Conditions.NORMAL)) {
                            case GOOD -> Search.CRACK_TEST_GOOD;
                            case NORMAL -> Search.CRACK_TEST_NORMAL;
                            case BAD -> Search.CRACK_TEST_BAD;
                        },
                        "");
            case CLOSE_VISUAL -> by(settings, Search.CLOSE_VISUAL, "");
            case VISUAL ->
                by(
                        settings,
                        Search.VISUAL,
                        "a general survey does not show cracks. If the links were cleaned, record it as close-visual");
            case MAGNETIC ->
                without(
                        "magnetic is the test of a wire rope. If it was by magnetic particles, record it as crack-test");
            case DIAMETER -> without(NO_CRACKS);
        };
    }

    private Credit onRope(Settings settings, Life life) {
        return switch (extent.method()) {
            case MAGNETIC ->
                Objects.requireNonNull(life.rope()).construction().isFibre()
                        ? without("a magnetic test sees nothing in a fibre rope")
                        : extent.startM() > 0 || extent.endM() < life.segment().lengthM()
                                ? without("a rope is one element, and only a part of it was tested")
                                : by(
                                        settings,
                                        Search.MAGNETIC,
                                        "we know of no figures for what the test finds. Give f0 and p under reliability.methods.magnetic");
            case VISUAL, CLOSE_VISUAL, CRACK_TEST ->
                without("fatigue starts inside a rope, where this method does not see");
            case DIAMETER -> without(NO_CRACKS);
        };
    }

    private Credit by(Settings settings, Search how, String unlessGiven) {
        return settings.detection(how)
                .map(found -> new Credit(time, extent, how, found, ""))
                .orElseGet(() -> without(unlessGiven));
    }

    /** Whether another is of the same campaign, and could find nothing that this one could not. */
    boolean covers(Credit other) {
        Detection theirs = other.detection;
        return detection != null
                && theirs != null
                && Math.abs(time - other.time) < CAMPAIGN_DAYS * Times.DAY
                && detection.from() <= theirs.from()
                && detection.probability() >= theirs.probability();
    }

    Credit without(String why) {
        return new Credit(time, extent, null, null, why);
    }
}
