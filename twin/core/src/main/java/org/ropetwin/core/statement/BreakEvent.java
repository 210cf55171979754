package org.ropetwin.core.statement;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.units.Dimension;

/**
 * Wires that were heard or seen to break at one time and place.
 *
 * @param id the sender's own, which tells two breaks at one time and place apart
 */
public record BreakEvent(long time, @Nullable String id, ReportedFinding finding) {
    private static final int LONGEST_ID = 200;
    private static final long YEAR_1971 = 365 * Times.DAY;

    /** {@code recorded} is when it arrived. Its time is never filled in, since a copy would then be another break. */
    public static BreakEvent read(Fields fields, long recorded) {
        fields.allow("time", "position", "segment", "broken", "id");
        long time = fields.time("time");
        if (time < YEAR_1971 || time > recorded + Times.DAY) {
            throw fields.error(
                    "time",
                    Times.text(time) + (time < YEAR_1971 ? " is before 1971" : " is more than a day ahead")
                            + ". Check the sender's clock, and the unit of a Unix time");
        }
        String id = fields.optionalText("id")
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .orElse(null);
        if (id != null && id.length() > LONGEST_ID) {
            throw fields.error("id", "may have at most " + LONGEST_ID + " characters");
        }
        int broken = fields.has("broken") ? fields.count("broken") : 1;
        Double positionM = fields.has("position") ? fields.quantity("position", Dimension.LENGTH) : null;
        String segment = fields.optionalText("segment").orElse(null);
        return new BreakEvent(time, id, ReportedFinding.breaks(fields, segment, positionM, broken));
    }

    /** Throws if the asset has no such place. */
    public void requirePlaceOn(Asset asset) {
        String segment = finding.segment();
        double lengthM = segment == null
                ? asset.lengthM()
                : finding.written().within(() -> asset.segment(segment)).lengthM();
        Double positionM = finding.positionM();
        if (positionM != null && (positionM < 0 || positionM > lengthM)) {
            throw finding.written()
                    .error(
                            "position",
                            finding.written().text("position") + " is not on " + asset.id()
                                    + (segment == null ? "" : "'s " + segment) + ", which runs from 0 to "
                                    + Words.number(lengthM)
                                    + " m. Correct it or its unit, or leave it out to count the break at the worst place");
        }
    }
}
