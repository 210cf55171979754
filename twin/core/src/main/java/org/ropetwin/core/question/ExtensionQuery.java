package org.ropetwin.core.question;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.units.Dimension;

/** The keys of a what-if that ask for more service. */
final class ExtensionQuery {
    private static final int MOST_PLANNED = 100;

    private ExtensionQuery() {}

    static Question.WhatIf.@Nullable Extension read(Fields asked) {
        if (asked.has("extension") && asked.has("until")) {
            throw asked.error("until", "give either extension or until");
        }
        List<Fields> planned = asked.sections("planned");
        if (planned.size() > MOST_PLANNED) {
            throw asked.error("planned", "may list at most " + MOST_PLANNED + " jobs");
        }
        if (!asked.has("extension") && !asked.has("until") && planned.isEmpty()) {
            return null;
        }
        if (asked.has("years")) {
            throw asked.error("years", "cannot go with an extension, which counts the years to come itself. Remove it");
        }
        return new Question.WhatIf.Extension(
                asked.has("extension") ? years(asked) : null,
                asked.has("until") ? asked.time("until") : null,
                planned.stream().map(ExtensionQuery::planned).toList());
    }

    /** A bare number is in years. */
    private static double years(Fields asked) {
        boolean bare = asked.text("extension").strip().matches("[-+.\\deE]+");
        double years = bare
                ? asked.quantity("extension", Dimension.RATIO)
                : asked.quantity("extension", Dimension.TIME) / Times.YEAR_SECONDS;
        if (years < 0 || years > Query.MOST_YEARS) {
            throw asked.error("extension", "must be from 0 to " + Query.MOST_YEARS + " years");
        }
        return years;
    }

    private static Planned planned(Fields work) {
        String segment = work.optionalText("segment").orElse(null);
        if (work.oneOf("type", List.of("inspection", "replacement")).equals("replacement")) {
            return new Planned.Renewal(work.allow("type", "time", "segment").time("time"), segment);
        }
        work.allow("type", "time", "segment", "method", "conditions", "links");
        return new Planned.Check(
                work.time("time"),
                segment,
                work.choice("method", Statement.Inspection.Method.class),
                work.has("conditions") ? work.choice("conditions", Statement.Inspection.Conditions.class) : null,
                work.has("links") ? work.count("links") : null);
    }

    static void write(Question.WhatIf.Extension extension, ObjectNode into) {
        into.put("extension", extension.years())
                .put("until", extension.until() == null ? null : Times.text(extension.until()));
        ArrayNode planned = into.putArray("planned");
        for (Planned each : extension.planned()) {
            ObjectNode work = planned.addObject()
                    .put("type", each instanceof Planned.Check ? "inspection" : "replacement")
                    .put("time", Times.text(each.time()))
                    .put("segment", each.segment());
            if (each instanceof Planned.Check check) {
                work.put("method", Fields.word(check.method()))
                        .put("conditions", check.conditions() == null ? null : Fields.word(check.conditions()))
                        .put("links", check.links());
            }
            work.removeNulls();
        }
    }
}
