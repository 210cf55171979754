package org.ropetwin.core.statement;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.List;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.cases.LoadCases;
import org.ropetwin.core.statement.Statement.YearOfService;
import org.ropetwin.core.units.Dimension;

/** Reads the statements {@code design} and {@code prior-service}. */
final class ServiceStatements {
    static final List<String> KEYS =
            List.of("segment", "damage-per-year", "curve", "cases", "cycles-per-year", "residue");

    private static final double MOST_DAMAGE = 100;
    private static final double MOST_YEARS = 500;

    private ServiceStatements() {}

    static YearOfService year(Fields fields) {
        if (fields.has("cases") == fields.has("damage-per-year")) {
            throw fields.error("damage-per-year", "give either this or cases");
        }
        if (fields.has("cases")) {
            refuse(fields, List.of("curve"), "damage-per-year. Load cases are counted on the rope's own curve");
            return new YearOfService.Cases(LoadCases.read(fields));
        }
        refuse(fields, List.of("cycles-per-year", "residue"), "cases");
        double damage = fields.positive("damage-per-year", Dimension.RATIO);
        if (damage > MOST_DAMAGE) {
            throw fields.error(
                    "damage-per-year",
                    fields.text("damage-per-year") + " is not a year's Miner sum. For a life in years, give 1 over it");
        }
        return new YearOfService.Sum(
                damage,
                fields.has("curve")
                        ? new Fields(
                                "",
                                JsonNodeFactory.instance
                                        .objectNode()
                                        .set("curve", fields.node().get("curve")))
                        : null);
    }

    private static void refuse(Fields fields, List<String> keys, String goesWith) {
        for (String key : keys) {
            if (fields.has(key)) {
                throw fields.error(key, "applies only with " + goesWith);
            }
        }
    }

    static Statement.PriorService prior(Fields fields, long recorded) {
        if (fields.has("years") == fields.has("until")) {
            throw fields.error("years", "give either years, or until for the date on which the prior service ended");
        }
        if (fields.has("until") && fields.time("until") > recorded + Times.DAY) {
            throw fields.error("until", Times.date(fields.time("until")) + " is in the future");
        }
        return new Statement.PriorService(
                fields.optionalText("segment").orElse(null),
                year(fields),
                fields.has("years") ? years(fields) : null,
                fields.has("until") ? fields.time("until") : null);
    }

    /** A bare number is in years. */
    private static double years(Fields fields) {
        double years = fields.text("years").strip().matches("[-+.\\deE]+")
                ? fields.positive("years", Dimension.RATIO)
                : fields.positive("years", Dimension.TIME) / Times.YEAR_SECONDS;
        if (years > MOST_YEARS) {
            throw fields.error("years", fields.text("years") + " cannot be a time in service. For a date, use until");
        }
        return years;
    }
}
