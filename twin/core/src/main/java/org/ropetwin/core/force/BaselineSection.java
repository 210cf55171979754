package org.ropetwin.core.force;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.asset.Warnings;
import org.ropetwin.core.asset.Wiring;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.rope.Range;

/** The {@code baseline} mapping of an asset file. */
public final class BaselineSection implements AssetSection<BaselineForce> {
    public static final BaselineSection KEY = new BaselineSection();

    private static final KeyShape.Mapping BASELINE = new KeyShape.Mapping("baseline")
            .with("force!", KeyShape.of(Dimension.FORCE))
            .with("tolerance", KeyShape.of(Dimension.RATIO))
            .with("temperature", KeyShape.of(Dimension.TEMPERATURE))
            .with("per-kelvin", KeyShape.of(Dimension.FORCE_PER_KELVIN));

    private BaselineSection() {}

    @Override
    public String key() {
        return "baseline";
    }

    @Override
    public KeyShape shape() {
        return BASELINE;
    }

    @Override
    public @Nullable BaselineForce read(Fields top, List<Segment> segments) {
        return top.has(key()) ? BaselineForce.read(top.section(key())) : null;
    }

    @Override
    public boolean needsRopes() {
        return false;
    }

    @Override
    public List<String> problems(Asset asset) {
        return asset.section(this).filter(BaselineForce::needsTemperature).isPresent()
                        && asset.channels(Channel.Measures.TEMPERATURE).isEmpty()
                ? List.of("baseline.per-kelvin: needs a channel that measures temperature."
                        + Wiring.orStructures(asset, "air"))
                : List.of();
    }

    @Override
    public void checkAgainstBreakingLoad(Asset asset, double breakingLoadN, Warnings warnings) {
        Fields baseline = new Fields("", asset.definition()).section(key());
        warnings.check(
                baseline,
                "force",
                new Range(0.002, 0.9).times(breakingLoadN),
                "kN",
                "a lasting force at this breaking load");
        warnings.check(
                baseline,
                "per-kelvin",
                new Range(-0.02, 0.02).times(breakingLoadN),
                "kN/K",
                "a rope that 50 K would not break");
        warnings.check(baseline, "temperature", -80, 250, "degC", "a rope in service");
    }
}
