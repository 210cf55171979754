package org.ropetwin.core.asset;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.units.Dimension;

/** The {@code life} mapping of an asset file: how long it was designed to serve, and by how much that is to be extended. */
public final class LifeSection implements AssetSection<LifeSection.Ends> {
    public static final LifeSection KEY = new LifeSection();

    private static final double SHORTEST_YEARS = 0.01;
    private static final double LONGEST_YEARS = 500;

    /** When the design life ends, counted from the first installation, and when the extension does. They are equal if there is none. */
    public record Ends(long installed, long design, long extended) {}

    private LifeSection() {}

    @Override
    public String key() {
        return "life";
    }

    @Override
    public KeyShape shape() {
        return new KeyShape.Mapping("life").with("design! extension", KeyShape.of(Dimension.TIME));
    }

    @Override
    public @Nullable Ends read(Fields top, List<Segment> segments) {
        if (!top.has(key())) {
            return null;
        }
        Fields life = top.section(key()).allow("design", "extension");
        long installed = segments.stream()
                .mapToLong(Segment::installed)
                .filter(time -> time != Times.DAWN)
                .min()
                .orElseThrow(() -> top.error(
                        key(), "counts from installed, which is missing. Give it, as in installed: 2014-06-01"));
        // The asset may be older than any rope that it has now.
        long first = top.has("installed") ? Math.min(installed, top.time("installed")) : installed;
        long design = after(first, years(life, "design"));
        return new Ends(first, design, life.has("extension") ? after(design, years(life, "extension")) : design);
    }

    private static double years(Fields life, String key) {
        double years = life.quantity(key, Dimension.TIME) / Times.YEAR_SECONDS;
        if (years < SHORTEST_YEARS || years > LONGEST_YEARS) {
            throw life.error(key, life.text(key) + " cannot be a time in service. Write it like 25 years");
        }
        return years;
    }

    /** Whole years end on the same date. */
    public static long after(long time, double years) {
        long whole = (long) Math.floor(years + 1e-9);
        long day = Math.floorDiv(time, Times.DAY);
        return time
                + (LocalDate.ofEpochDay(day).plusYears(whole).toEpochDay() - day) * Times.DAY
                + Math.round(Math.max(0, years - whole) * Times.YEAR);
    }
}
