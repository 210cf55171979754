package org.ropetwin.core.vibration;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.units.Dimension;

/** The {@code vibration-screen} mapping of an asset file. No limit has a default. */
public final class ScreenSection implements AssetSection<ScreenSection.Screen> {
    static final ScreenSection KEY = new ScreenSection();
    static final Screen NONE = new Screen(null, null, null, null, null, null);

    /**
     * What the owner has given.
     *
     * @param sensorAtM along the stay, from the nearer end of its free length
     * @param secondAxis a channel at the same place, across the first
     * @param stressPerRad the bending stress at the anchorage, in Pa
     */
    public record Screen(
            @Nullable Double sensorAtM,
            @Nullable String secondAxis,
            @Nullable Double amplitudeLimitM,
            @Nullable Double angleLimitRad,
            @Nullable Double leastScruton,
            @Nullable Double stressPerRad) {}

    private ScreenSection() {}

    static Screen of(Asset asset) {
        return asset.section(KEY).orElse(NONE);
    }

    @Override
    public String key() {
        return "vibration-screen";
    }

    @Override
    public KeyShape shape() {
        return new KeyShape.Mapping(key())
                .with("sensor-at amplitude-limit", KeyShape.of(Dimension.LENGTH))
                .with("second-axis", KeyShape.TEXT)
                .with("angle-limit", KeyShape.of(Dimension.ANGLE))
                .with("least-scruton", KeyShape.of(Dimension.RATIO))
                .with("stress-per-mrad", KeyShape.of(Dimension.STRESS));
    }

    @Override
    public @Nullable Screen read(Fields top, List<Segment> segments) {
        if (!top.has(key())) {
            return null;
        }
        Fields given = top.section(key())
                .allow(
                        "sensor-at",
                        "second-axis",
                        "amplitude-limit",
                        "angle-limit",
                        "least-scruton",
                        "stress-per-mrad");
        for (String key : List.of("amplitude-limit", "angle-limit", "stress-per-mrad")) {
            if (given.has(key) && !given.has("sensor-at")) {
                throw given.error(key, "needs sensor-at: how far the accelerometer is from the anchorage");
            }
        }
        return new Screen(
                optional(given, "sensor-at", Dimension.LENGTH),
                given.optionalText("second-axis").orElse(null),
                optional(given, "amplitude-limit", Dimension.LENGTH),
                optional(given, "angle-limit", Dimension.ANGLE),
                optional(given, "least-scruton", Dimension.RATIO),
                given.has("stress-per-mrad") ? 1000 * given.positive("stress-per-mrad", Dimension.STRESS) : null);
    }

    private static @Nullable Double optional(Fields given, String key, Dimension dimension) {
        return given.has(key) ? given.positive(key, dimension) : null;
    }

    @Override
    public List<String> problems(Asset asset) {
        Screen screen = asset.section(KEY).orElse(null);
        VibrationSpec spec = asset.section(VibrationSection.KEY).orElse(null);
        List<String> sensors = asset.channels(Channel.Measures.ACCELERATION).stream()
                .map(Channel::name)
                .toList();
        if (screen == null) {
            return List.of();
        } else if (spec == null || sensors.isEmpty()) {
            return List.of(key() + ": needs vibration, and a channel that measures acceleration");
        } else if (screen.sensorAtM() != null
                && screen.sensorAtM() >= spec.stay().lengthM()) {
            return List.of(key() + ".sensor-at: is beyond the free length");
        } else if (screen.secondAxis() != null && sensors.indexOf(screen.secondAxis()) < 1) {
            return List.of(key() + ".second-axis: must name a channel of acceleration other than the first");
        }
        FatigueSpec fatigue = asset.segments().get(0).fatigue();
        return screen.stressPerRad() != null
                        && (fatigue == null || !fatigue.rule().curve().basis().isStress())
                ? List.of(key() + ".stress-per-mrad: needs an S-N curve in stress")
                : List.of();
    }
}
