package org.ropetwin.core.asset;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import org.ropetwin.core.Fields;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;

/** The zone of the times and the unit of the forces that a reader sees. Nothing that is stored or sent to programs depends on it. */
public record Display(ZoneId zone, ForceUnit force) {
    public static final Display USUAL = new Display(ZoneId.of("UTC"), ForceUnit.KN);

    public static final String ZONE = "zone";
    public static final String FORCE_UNIT = "force-unit";

    /** Those in which engineers think of a rope's load. */
    public enum ForceUnit {
        KN("kN"),
        TF("tf"),
        KIP("kip");

        private final String symbol;

        ForceUnit(String symbol) {
            this.symbol = symbol;
        }

        @JsonValue
        public String symbol() {
            return symbol;
        }

        public double newtons() {
            return Units.find(symbol).orElseThrow().factor();
        }
    }

    /** With what the fields give under {@link #ZONE} and {@link #FORCE_UNIT} in place of its own. */
    public Display with(Fields fields) {
        return new Display(fields.has(ZONE) ? zone(fields) : zone, fields.has(FORCE_UNIT) ? force(fields) : force);
    }

    /** Offsets and abbreviations are refused, since not every browser knows them and they miss summer time. */
    private static ZoneId zone(Fields fields) {
        String given = fields.text(ZONE).strip();
        List<String> known = ZoneId.getAvailableZoneIds().stream()
                .filter(id -> id.equals("UTC") || (id.contains("/") && !id.startsWith("SystemV")))
                .sorted()
                .toList();
        return ZoneId.of(
                known.stream()
                        .filter(given::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(
                                () -> fields.error(
                                        ZONE,
                                        "'" + given
                                                + "' is not the name of a time zone. Write it like Europe/Oslo, America/Chicago or UTC")));
    }

    private static ForceUnit force(Fields fields) {
        String symbol = Units.find(fields.text(FORCE_UNIT)).map(Unit::symbol).orElse("");
        return Arrays.stream(ForceUnit.values())
                .filter(unit -> unit.symbol.equals(symbol))
                .findFirst()
                .orElseThrow(() -> fields.error(
                        FORCE_UNIT,
                        "'" + fields.text(FORCE_UNIT) + "' is not offered. Use kN, tf (tonnes-force) or kip"));
    }
}
