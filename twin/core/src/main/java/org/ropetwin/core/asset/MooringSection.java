package org.ropetwin.core.asset;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Words;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.mooring.NoSolutionException;
import org.ropetwin.mechanics.mooring.Position;
import org.ropetwin.mechanics.mooring.StaticLine;

/** The {@code mooring} mapping of an asset file: where the line's two ends are. */
public final class MooringSection implements AssetSection<MooringSpec> {
    public static final MooringSection KEY = new MooringSection();

    private static final double FURTHEST_M = 100_000;

    private MooringSection() {}

    @Override
    public String key() {
        return "mooring";
    }

    @Override
    public KeyShape shape() {
        return new KeyShape.Mapping(key())
                .with("anchor! fairlead!", new KeyShape.Listed(KeyShape.of(Dimension.LENGTH)))
                .with("seabed-friction", KeyShape.of(Dimension.RATIO))
                .with("start", KeyShape.oneOf("fairlead", "anchor"))
                .with("pretension", KeyShape.of(Dimension.FORCE))
                .with("adjust", KeyShape.TEXT);
    }

    @Override
    public @Nullable MooringSpec read(Fields top, List<Segment> segments) {
        List<Fields> written = written(top);
        if (!top.has(key())) {
            for (Fields segment : written) {
                for (String key : WaterSpec.KEYS) {
                    if (segment.has(key)) {
                        throw segment.error(
                                key,
                                "has no effect without mooring, which gives the anchor and the fairlead. Add that, or remove this");
                    }
                }
            }
            return null;
        }
        segments.forEach(segment -> segment.ropeFor(top, key()));
        Fields given =
                top.section(key()).allow("anchor", "fairlead", "seabed-friction", "start", "pretension", "adjust");
        if (given.has("start")) {
            given.oneOf("start", List.of("fairlead", "anchor"));
        }
        Position anchor = position(given, "anchor");
        Position fairlead = position(given, "fairlead");
        if (anchor.z() >= fairlead.z()) {
            throw given.error(
                    "anchor", "must be below the fairlead. z is up from the still water, so the seabed's is negative");
        }
        double friction =
                given.optionalQuantity("seabed-friction", Dimension.RATIO).orElse(0);
        if (friction < 0 || friction > 3) {
            throw given.error("seabed-friction", "must be from 0 to 3, but is " + given.text("seabed-friction"));
        }
        List<Segment> downward = EstimatedChannels.downward(segments, top.node());
        List<String> names = downward.stream().map(Segment::name).toList();
        // Fibre rope creeps. Otherwise it is the winch that sets the length.
        int adjusted = given.has("adjust")
                ? names.indexOf(given.oneOf("adjust", names))
                : IntStream.range(0, names.size())
                        .filter(i -> downward.get(i)
                                .ropeFor(top, key())
                                .construction()
                                .isFibre())
                        .findFirst()
                        .orElse(0);
        MooringSpec spec = new MooringSpec(
                anchor,
                fairlead,
                friction,
                downward,
                downward.stream()
                        .map(segment -> WaterSpec.read(written.get(segment.index())))
                        .toList(),
                given.has("pretension") ? given.positive("pretension", Dimension.FORCE) : null,
                adjusted);
        try {
            spec.line();
        } catch (NoSolutionException e) {
            throw given.error("pretension", String.valueOf(e.getMessage()));
        }
        return spec;
    }

    private static List<Fields> written(Fields top) {
        return top.has("segments") ? top.sections("segments") : List.of(top);
    }

    /** Three lengths: x, y and z. */
    public static Position position(Fields given, String key) {
        List<Double> axes = given.list(key).stream()
                .map(value -> Units.quantity(given.path(key), value.asText(), Dimension.LENGTH))
                .toList();
        if (axes.size() != 3 || axes.stream().anyMatch(value -> Math.abs(value) > FURTHEST_M)) {
            throw given.error(
                    key, "must be x, y and z, within 100 km of the floater's origin, such as [-58 m, 0 m, -14 m]");
        }
        return new Position(axes.get(0), axes.get(1), axes.get(2));
    }

    @Override
    public void checkAgainstBreakingLoad(Asset asset, double breakingLoadN, Warnings warnings) {
        asset.section(KEY).ifPresent(spec -> {
            Fields top = new Fields("", asset.definition());
            spec.check(written(top), warnings);
            if (MooringSpec.isFarFrom(spec.line(), asset.lengthM())) {
                warnings.add(
                        top.section(key()),
                        "pretension",
                        "takes a length of " + Words.number(spec.line().lengthM()) + " m in place of "
                                + Words.number(asset.lengthM()) + " m. Check it, the anchor and the lengths.");
            }
            try {
                double tensionN = new StaticLine(spec.line()).atRest().fairleadN();
                if (tensionN > breakingLoadN / 2) {
                    warnings.add(
                            top,
                            key(),
                            "at rest the line would carry " + Words.kilonewtons(tensionN)
                                    + ", over half its breaking load. Check the anchor and the lengths, or give the pretension.");
                }
            } catch (NoSolutionException e) {
                warnings.add(top, key(), "with the floater at rest, " + e.getMessage() + ".");
            }
        });
    }
}
