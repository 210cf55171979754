package org.ropetwin.core.vibration;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.units.Dimension;

/** The {@code pipe} mapping of an asset file: the sheath that the wind meets. */
public final class PipeSection implements AssetSection<PipeSection.Pipe> {
    static final PipeSection KEY = new PipeSection();

    /** {@code massKgPerM} is with any filler, and without the rope. */
    public record Pipe(double diameterM, @Nullable Double massKgPerM) {}

    private PipeSection() {}

    @Override
    public String key() {
        return "pipe";
    }

    @Override
    public KeyShape shape() {
        return new KeyShape.Mapping(key())
                .with("diameter!", KeyShape.of(Dimension.LENGTH))
                .with("mass", KeyShape.of(Dimension.MASS_PER_LENGTH));
    }

    @Override
    public @Nullable Pipe read(Fields top, List<Segment> segments) {
        if (!top.has(key())) {
            return null;
        }
        Fields given = top.section(key()).allow("diameter", "mass");
        double diameterM = given.positive("diameter", Dimension.LENGTH);
        if (Math.PI * diameterM * diameterM / 4
                        < segments.get(0).ropeFor(top, key()).metalAreaM2()
                || diameterM > 1) {
            throw given.error("diameter", given.text("diameter") + " cannot be the pipe of this rope. Check the unit");
        }
        return new Pipe(diameterM, given.has("mass") ? given.positive("mass", Dimension.MASS_PER_LENGTH) : null);
    }
}
