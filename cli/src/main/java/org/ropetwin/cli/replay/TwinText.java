package org.ropetwin.cli.replay;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Words;
import org.ropetwin.core.view.EndOfLife;
import org.ropetwin.core.view.TwinView;

/** Prints a twin's JSON for people. */
public final class TwinText {
    private TwinText() {}

    public static void print(JsonNode twin, PrintWriter out) {
        out.println(twin.path("name").asText() + " (" + twin.path("kind").asText()
                + (twin.path("simulated").asBoolean() ? ", simulated" : "") + "): "
                + twin.path("status").asText().toUpperCase(Locale.ROOT) + ". "
                + twin.at("/governing/message").asText());
        for (String key : List.of("from", "to", "asOf")) {
            if (twin.has(key)) {
                row(out, key.equals("asOf") ? "as known on" : key, twin.get(key).asText());
            }
        }
        row(out, "samples", twin.path("samples").asText());
        JsonNode load = twin.path("load");
        if (load.isObject()) {
            row(
                    out,
                    "peak tension",
                    Words.kilonewtons(load.path("peakN").asDouble())
                            + (load.has("safetyFactor")
                                    ? ", safety factor "
                                            + Words.number(
                                                    load.get("safetyFactor").asDouble())
                                    : ""));
        }
        Set<String> notes = new LinkedHashSet<>();
        twin.path("notes").forEach(note -> notes.add(note.asText()));
        for (JsonNode segment : twin.path("segments")) {
            if (twin.get("segments").size() > 1) {
                out.println("Segment " + segment.path("name").asText());
            }
            fatigue(segment.path("fatigue"), out);
            strength(segment.path("strength"), out);
            segment.path("wear").forEach(seen -> wear(seen, out));
            if (segment.has("forecast")) {
                row(out, "end of life", EndOfLife.text(forecast(segment)));
            }
            segment.path("verdicts")
                    .forEach(verdict -> row(
                            out,
                            verdict.path("discard").asBoolean() ? "DISCARD" : "criterion",
                            verdict.path("message").asText()));
            Stream.of("/fatigue/notes", "/strength/notes", "/forecast/notes", "/assumptions")
                    .forEach(list -> segment.at(list).forEach(note -> notes.add(note.asText())));
        }
        twin.at("/vibration/estimate/notes").forEach(note -> notes.add(note.asText()));
        fittings(twin, out);
        out.println(twin.path("alerts").isEmpty() ? "No alerts" : "Alerts");
        twin.path("alerts")
                .forEach(alert -> row(
                        out,
                        alert.path("severity").asText(),
                        alert.path("message").asText() + " [" + alert.path("id").asText() + ", since "
                                + alert.path("occurred").asText() + ", "
                                + alert.path("state").asText() + "]"));
        if (!twin.path("unknowns").isEmpty()) {
            out.println("Not known");
            twin.path("unknowns").forEach(why -> {
                out.println("  - " + why.asText());
                notes.remove(why.asText());
            });
        }
        out.println("Notes and assumptions");
        notes.forEach(note -> out.println("  - " + note));
    }

    private static void fatigue(JsonNode fatigue, PrintWriter out) {
        row(
                out,
                "cycles",
                BigDecimal.valueOf(fatigue.path("cycles").asDouble())
                        .stripTrailingZeros()
                        .toPlainString());
        JsonNode working = fatigue.path("working");
        if (!fatigue.has("measuredDamage") && fatigue.path("damage").asDouble() == 0) {
            row(out, "Miner sum", "not known: no readings were counted");
        } else if (working.isObject()) {
            row(
                    out,
                    "Miner sum",
                    scientific(fatigue.path("damage")) + " on "
                            + working.path("curve").asText());
            row(
                    out,
                    "factored",
                    scientific(fatigue.path("factoredDamage")) + " ("
                            + Words.number(working.path("stressFactor").asDouble()) + " on stress, "
                            + Words.number(working.path("damageFactor").asDouble()) + " on damage)");
        }
        row(
                out,
                "coverage",
                fatigue.has("coverage") ? Words.percent(fatigue.get("coverage").asDouble()) : "none");
    }

    private static void strength(JsonNode strength, PrintWriter out) {
        String state = strength.path("state").asText();
        String force = Words.kilonewtons(strength.path("residualN").asDouble());
        row(
                out,
                "strength",
                !strength.has("ratio")
                        ? state
                        : strength.path("atMost").asBoolean()
                                ? "at most " + force + ", "
                                        + Words.percent(strength.get("ratio").asDouble()) + " of intact"
                                : state.equals("not-modelled")
                                        ? force + ", the breaking load"
                                        : force + ", "
                                                + Words.percent(
                                                        strength.get("ratio").asDouble()) + " of intact, "
                                                + strength.path("broken").asInt() + " broken");
    }

    /** That of a twin or of one of its segments. */
    public static TwinView.@Nullable Forecast forecast(JsonNode owner) {
        return Json.MAPPER.convertValue(owner.get("forecast"), TwinView.Forecast.class);
    }

    private static void wear(JsonNode seen, PrintWriter out) {
        List<String> parts = new ArrayList<>();
        if (seen.has("diameterM")) {
            parts.add("diameter " + Words.millimetres(seen.get("diameterM").asDouble()));
        }
        if (seen.has("corrosion")) {
            parts.add("corrosion " + seen.get("corrosion").asText());
        }
        if (seen.has("areaLoss")) {
            parts.add(Words.percent(seen.get("areaLoss").asDouble()) + " of the metal lost");
        }
        row(
                out,
                "found",
                String.join(", ", parts)
                        + (seen.has("positionM")
                                ? " at " + Words.number(seen.get("positionM").asDouble()) + " m"
                                : "")
                        + " on " + seen.path("time").asText().substring(0, 10)
                        + (seen.path("assessed").asBoolean() ? "" : "; no model weighs it in full"));
    }

    private static void fittings(JsonNode twin, PrintWriter out) {
        for (JsonNode socket : twin.path("sockets")) {
            row(
                    out,
                    "socket " + socket.path("end").asText(),
                    socket.has("peakCheck")
                            ? Words.percent(socket.at("/peakCheck/utilisation").asDouble())
                                    + " of the allowable stress at the peak"
                            : "no load yet");
        }
        JsonNode conductor = twin.path("conductor");
        if (conductor.isObject()) {
            row(
                    out,
                    "aluminium",
                    Words.number(conductor.path("aluminiumStressPa").asDouble() / 1e6) + " MPa at "
                            + Words.number(conductor.path("temperatureC").asDouble()) + " °C, knee at "
                            + Words.number(conductor.path("kneeTemperatureC").asDouble()) + " °C");
        }
        JsonNode estimate = twin.at("/vibration/estimate");
        if (estimate.isObject()) {
            row(
                    out,
                    "by vibration",
                    estimate.has("tensionN")
                            ? Words.kilonewtons(estimate.get("tensionN").asDouble()) + " ("
                                    + Words.kilonewtons(estimate.path("lowN").asDouble()) + " to "
                                    + Words.kilonewtons(estimate.path("highN").asDouble()) + ")"
                            : "declined: " + estimate.path("declined").asText());
        }
        if (twin.has("baseline")) {
            row(
                    out,
                    "baseline",
                    Words.percent(twin.at("/baseline/deviation").asDouble()) + " from "
                            + Words.kilonewtons(twin.at("/baseline/expectedN").asDouble()));
        }
    }

    private static String scientific(JsonNode figure) {
        return String.format(Locale.ROOT, "%.6e", figure.asDouble()).replaceFirst("e([-+])0", "e$1");
    }

    private static void row(PrintWriter out, String label, String text) {
        out.println("  " + label + " ".repeat(Math.max(1, 14 - label.length())) + text);
    }
}
