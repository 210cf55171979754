package org.ropetwin.core.twin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.StructureView;

/** A floater's twin and its lines', with the events between them passed on. The lines are VolturnUS-S's. */
final class MooredRig {
    static final String CHANNELS =
            "channels: {x: {measures: surge, unit: m}, y: {measures: sway, unit: m}, z: {measures: heave, unit: m}}";
    static final double[] NINE = {55, 60, 65, 175, 180, 185, 295, 300, 305};

    final Rig floater;
    final Map<String, Rig> lines = new LinkedHashMap<>();

    MooredRig(String structure, double... azimuthsDeg) {
        floater = new Rig(Structures.definition("buoy", Rig.tree("kind: floater\n" + structure))
                .toString());
        for (double azimuth : azimuthsDeg) {
            lines.put("L" + (int) azimuth, new Rig(line(azimuth)));
        }
        settle();
    }

    static String line(double azimuthDeg) {
        double x = Math.cos(Math.toRadians(azimuthDeg));
        double y = Math.sin(Math.toRadians(azimuthDeg));
        return String.format(Locale.ROOT, """
                id: L%.0f
                kind: mooring-line
                structure: buoy
                length: 850 m
                rope: {construction: studless-chain, diameter: 185 mm, breaking-load: 22286 kN, stiffness: 3270 MN, mass: 685 kg/m}
                fatigue: {curve: {name: plain, basis: breaking-load, range: 10 %%, cycles: 1000000, slope: 3}}
                wet-weight: 5844.1 N/m
                hydro: {diameter: 0.333 m, drag: 2, added-mass: 0.82, axial-drag: 0.4, axial-added-mass: 0.27}
                mooring: {anchor: [%.4f m, %.4f m, -200 m], fairlead: [%.4f m, %.4f m, -14 m]}
                """, azimuthDeg, 837.6 * x, 837.6 * y, 58 * x, 58 * y);
    }

    Rig line() {
        return lines.values().iterator().next();
    }

    MooredRig send(String channel, double fromSeconds, double rateHz, double... values) {
        floater.send(channel, fromSeconds, rateHz, values);
        return this;
    }

    /** Lets the floater see that nothing more is coming. */
    MooredRig finish() {
        floater.pass(3).pass(130).pass(3);
        return settle();
    }

    MooredRig settle() {
        List<Rig> all =
                Stream.concat(lines.values().stream(), Stream.of(floater)).toList();
        long now = all.stream().mapToLong(rig -> rig.now).max().orElseThrow() + 1;
        do {
            all.forEach(rig -> rig.now = now);
            for (Rig from : all) {
                from.settle()
                        .sent
                        .forEach(event ->
                                lines.getOrDefault(event.getKey(), floater).apply(event.getValue()));
                from.sent.clear();
            }
            all.forEach(Rig::settle);
        } while (all.stream().anyMatch(rig -> !rig.sent.isEmpty()));
        return this;
    }

    StructureView view() {
        return floater.ask(StructureView.class, new Question.Structure(Question.When.NOW));
    }
}
