package org.ropetwin.core.estimate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.units.Dimension;

/** The {@code estimate} mapping of an asset file: how far tension from motion may be out. */
public final class EstimateSection implements AssetSection<EstimateSection.Tolerance> {
    static final EstimateSection KEY = new EstimateSection();

    /** Our proposals. A metre of position moves the mean by 2 to 10 %, and 30 % of drag moves the damage by a factor of 1.7. */
    static final Tolerance PROPOSED = new Tolerance(0.1, 2);

    /** {@code mean} is a share of the tension, and {@code damage} a factor either way. */
    public record Tolerance(double mean, double damage) {}

    private EstimateSection() {}

    public static Tolerance of(Asset asset) {
        return asset.section(KEY).orElse(PROPOSED);
    }

    @Override
    public String key() {
        return "estimate";
    }

    @Override
    public KeyShape shape() {
        return new KeyShape.Mapping("estimate").with("mean-tolerance damage-factor", KeyShape.of(Dimension.RATIO));
    }

    @Override
    public @Nullable Tolerance read(Fields top, List<Segment> segments) {
        if (!top.has(key())) {
            return null;
        }
        Fields given = top.section(key()).allow("mean-tolerance", "damage-factor");
        double factor = given.optionalPositive("damage-factor", Dimension.RATIO).orElse(PROPOSED.damage());
        if (factor <= 1 || factor > 100) {
            throw given.error(
                    "damage-factor",
                    "must be above 1 and at most 100, such as 2, but is " + given.text("damage-factor"));
        }
        return new Tolerance(given.has("mean-tolerance") ? given.share("mean-tolerance") : PROPOSED.mean(), factor);
    }

    @Override
    public List<String> problems(Asset asset) {
        return asset.section(KEY).isPresent() && !EstimatedChannels.areIn(asset)
                ? List.of(
                        "estimate: has no effect unless the asset gives mooring and structure. Add those, or remove this")
                : List.of();
    }
}
