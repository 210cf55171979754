package org.ropetwin.stream;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;

/** Events for a mooring line with one tension channel, T, in kN. */
public final class Ropes {
    /** Past the limit for overload. */
    public static final double OVERLOAD_KN = 4_000;

    private Ropes() {}

    public static JsonNode yaml(String text) {
        return Documents.parse(text.getBytes(StandardCharsets.UTF_8), "test");
    }

    public static Event.Statement definition(String id) {
        return definition(id, 50);
    }

    public static Event.Statement definition(String id, int lengthM) {
        return Event.Statement.define("test", yaml("""
                id: %s
                kind: mooring-line
                structure: floater
                length: %d m
                rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, wires: 173, wire-strength: 1500 MPa, breaking-load: 5000 kN}
                fatigue: {curve: pren-1993-1-11-locked-coil}
                channels: {T: {measures: tension, unit: kN}}
                """.formatted(id, lengthM)));
    }

    /** The 3,600 samples of one hour, counted from a day in 2020. */
    public static Event.Readings hour(int hour) {
        return new Event.Readings(
                "T",
                Samples.regular(
                        (444_000L + hour) * Times.HOUR,
                        1,
                        new Random(hour).doubles(3_600, 900, 1_200).toArray()));
    }
}
