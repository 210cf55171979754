package org.ropetwin.core.socket;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.asset.Warnings;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.rope.Range;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.mechanics.socket.Bearing;
import org.ropetwin.mechanics.socket.Cone;

/** The {@code sockets} of an asset file, by end: a or b. */
public final class SocketSection implements AssetSection<Map<String, SocketSpec>> {
    public static final SocketSection KEY = new SocketSection();

    private static final KeyShape.Mapping SOCKET = new KeyShape.Mapping("socket")
            .with("bearing!", KeyShape.oneOf(Bearing.class))
            .with(
                    "cone-diameter! cone-length! wall! wire-diameter slip-limit slip-growth-limit",
                    KeyShape.of(Dimension.LENGTH))
            .with("taper friction-angle", KeyShape.of(Dimension.ANGLE))
            .with("axial-share", KeyShape.of(Dimension.RATIO))
            .with("allowable-stress! yield-stress creep-limit bond-strength", KeyShape.of(Dimension.STRESS))
            .with("slip-window", KeyShape.of(Dimension.TIME));

    private SocketSection() {}

    @Override
    public String key() {
        return "sockets";
    }

    @Override
    public KeyShape shape() {
        return new KeyShape.Mapping("sockets").with("a b", SOCKET);
    }

    public static Map<String, SocketSpec> of(Asset asset) {
        return asset.section(KEY).orElse(Map.of());
    }

    public static Segment segmentAt(String end, List<Segment> segments) {
        return segments.get(end.equals("a") ? 0 : segments.size() - 1);
    }

    static List<Channel> gauges(Asset asset, String end) {
        return asset.channels(Channel.Measures.SOCKET_SLIP).stream()
                .filter(channel -> channel.end() == null || end.equals(channel.end()))
                .toList();
    }

    @Override
    public Map<String, SocketSpec> read(Fields top, List<Segment> segments) {
        Fields ends = top.section(key()).allow("a", "b");
        Map<String, SocketSpec> sockets = new TreeMap<>();
        for (String end : ends.keys()) {
            sockets.put(
                    end,
                    SocketSpec.read(ends.section(end), segmentAt(end, segments).ropeFor(top, key())));
        }
        return Collections.unmodifiableMap(sockets);
    }

    @Override
    public List<String> problems(Asset asset) {
        Set<String> ends = of(asset).keySet();
        return asset.channels(Channel.Measures.SOCKET_SLIP).stream()
                .filter(gauge -> gauge.end() == null ? ends.size() != 1 : !ends.contains(gauge.end()))
                .map(gauge -> "channels." + gauge.name()
                        + ".end: name the end, a or b, and describe that socket under sockets")
                .toList();
    }

    @Override
    public void checkAgainstRope(Asset asset, Segment segment, Rope rope, boolean lengthIsPossible, Warnings warnings) {
        of(asset).forEach((end, spec) -> {
            if (segment.index() == segmentAt(end, asset.segments()).index()) {
                check(new Fields("", asset.definition()).section(key()).section(end), spec, rope, warnings);
            }
        });
    }

    private static void check(Fields keys, SocketSpec spec, Rope rope, Warnings warnings) {
        // The cone must at least hold the wires, which come to a bar of this diameter.
        double bar = Math.sqrt(4 * rope.metalAreaM2() / Math.PI);
        Cone cone = spec.socket().cone();
        if (warnings.check(keys, "cone-diameter", new Range(1.1, 10).times(bar), "mm", "a socket of this rope")) {
            warnings.check(keys, "wall", new Range(0.04, 1.5).times(cone.diameterM()), "mm", "a cone of this diameter");
        }
        if (warnings.check(keys, "cone-length", new Range(1.2, 20).times(bar), "mm", "a socket of this rope")) {
            warnings.check(keys, "slip-limit", 1e-5, cone.lengthM(), "mm", "a cone of this length");
            warnings.check(keys, "slip-growth-limit", 1e-6, cone.lengthM(), "mm", "a cone of this length");
        }
        warnings.check(keys, "taper", Math.toRadians(1), Math.toRadians(30), "deg", "a socket");
        warnings.check(keys, "allowable-stress", 40e6, 1300e6, "MPa", "a socket's steel");
        warnings.check(keys, "yield-stress", 100e6, 1500e6, "MPa", "a socket's steel");
        warnings.check(keys, "creep-limit", 5e6, 300e6, "MPa", "cast zinc alloy");
        warnings.check(keys, "bond-strength", 2e6, 150e6, "MPa", "cast zinc alloy");
        warnings.check(keys, "wire-diameter", 1e-4, 0.015, "mm", "rope wire");
    }
}
