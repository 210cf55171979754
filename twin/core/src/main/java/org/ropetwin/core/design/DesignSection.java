package org.ropetwin.core.design;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.units.Dimension;

/** The {@code design} mapping of an asset file: when a year's damage is so far above the design's that people are told. */
final class DesignSection implements AssetSection<DesignSection.Threshold> {
    static final DesignSection KEY = new DesignSection();

    /** Our proposals. At a slope of 3, twice the damage takes ranges that are 26 % larger for a whole year. */
    static final Threshold PROPOSED = new Threshold(2, 0.8);

    /** {@code ratio} is measured over design, and {@code coverage} the share of a calendar year that must be usably measured. */
    record Threshold(double ratio, double coverage) {}

    private DesignSection() {}

    static Threshold of(Asset asset) {
        return asset.section(KEY).orElse(PROPOSED);
    }

    @Override
    public String key() {
        return "design";
    }

    @Override
    public KeyShape shape() {
        return new KeyShape.Mapping("design").with("warn-above least-coverage", KeyShape.of(Dimension.RATIO));
    }

    @Override
    public @Nullable Threshold read(Fields top, List<Segment> segments) {
        if (!top.has(key())) {
            return null;
        }
        Fields given = top.section(key());
        for (String stated : List.of("damage-per-year", "cases")) {
            if (given.has(stated)) {
                throw given.error(stated, "is recorded as a statement, not in the asset. Use 'ropetwin design'");
            }
        }
        given.allow("warn-above", "least-coverage");
        return new Threshold(
                given.optionalPositive("warn-above", Dimension.RATIO).orElse(PROPOSED.ratio),
                given.has("least-coverage") ? given.share("least-coverage") : PROPOSED.coverage);
    }
}
