package org.ropetwin.core.question;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.question.Question.Kind;
import org.ropetwin.core.question.Question.When;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;

/** A question as it is written in a request or a topic. */
public record Query(Kind kind, ObjectNode parameters) {
    private static final int MOST_POINTS = 20_000;
    private static final int MOST_TREND_POINTS = 1000;
    private static final int MOST_SAMPLES = 50_000;
    static final int MOST_YEARS = 500;
    private static final int MOST_STORMS = 10_000;

    static Question<?> read(Kind kind, Fields asked) {
        asked.allow(Stream.concat(Stream.of("asOf"), keys(kind).stream()).toArray(String[]::new));
        Long asOf = asked.has("asOf") ? asked.time("asOf") : null;
        When when = new When(Period.read(asked), asOf);
        String channel = asked.optionalText("channel").orElse(null);
        String segment = asked.optionalText("segment").orElse(null);
        return switch (kind) {
            case TWIN -> new Question.Figures(when);
            case SERIES -> new Question.Series(when, channel, size(asked, "points", 1000, MOST_POINTS));
            case SAMPLES ->
                new Question.SamplePage(
                        when, channel, size(asked, "limit", 10_000, MOST_SAMPLES), asked.flag("misdated", false));
            case CYCLES -> new Question.Cycles(when, segment);
            case TREND -> new Question.Trend(when, segment, size(asked, "points", 100, MOST_TREND_POINTS));
            case RESIDUE -> new Question.Residue(when, segment);
            case SECTION -> new Question.Section(when, segment);
            case EVENTS -> new Question.Events(when);
            case COUNTS -> counts(asked);
            case UPLOADS -> new Question.Uploads(asked.text("idStart"), texts(asked, "hashes"), texts(asked, "names"));
            case STRUCTURE -> new Question.Structure(when, asked.list("events"));
            case LOST_LINES ->
                new Question.LostLines(
                        when,
                        asked.node().path("lost").isTextual() ? List.of(asked.text("lost")) : texts(asked, "lost"),
                        force(asked));
            case ALERTS -> new Question.Alerts(when, asked.flag("closed", false));
            case WHAT_IF ->
                new Question.WhatIf(
                        when,
                        asked.list("events"),
                        asked.has("years") ? years(asked) : null,
                        asked.has("broken") ? asked.count("broken") : null,
                        segment,
                        asked.has("fatigue") ? asked.node().get("fatigue") : null,
                        asked.has("storm") ? storm(asked.section("storm")) : null,
                        ExtensionQuery.read(asked));
        };
    }

    private static List<String> keys(Kind kind) {
        return switch (kind) {
            case TWIN -> List.of("from", "to");
            case SERIES -> List.of("channel", "from", "to", "points");
            case SAMPLES -> List.of("channel", "from", "to", "limit", "misdated");
            case CYCLES, RESIDUE, SECTION -> List.of("segment", "from", "to");
            case TREND -> List.of("segment", "from", "to", "points");
            case EVENTS -> List.of();
            case COUNTS -> List.of("block");
            case UPLOADS -> List.of("idStart", "hashes", "names");
            case STRUCTURE -> List.of("from", "to", "events");
            case LOST_LINES -> List.of("lost", "force");
            case ALERTS -> List.of("closed", "from", "to");
            case WHAT_IF ->
                List.of("events", "years", "broken", "segment", "fatigue", "storm", "extension", "until", "planned");
        };
    }

    private static Question.Counts counts(Fields asked) {
        Event.Readings block =
                (Event.Readings) RecordedEvent.decode(Base64.getDecoder().decode(asked.text("block")))
                        .event();
        return new Question.Counts(block.channel(), block.samples());
    }

    private static List<String> texts(Fields asked, String key) {
        return asked.list(key).stream().map(JsonNode::asText).toList();
    }

    private static List<Double> force(Fields asked) {
        List<Double> force = texts(asked, "force").stream()
                .map(text -> Units.quantity("force", text, Dimension.FORCE))
                .toList();
        if (asked.has("force") && force.size() != 2) {
            throw asked.error("force", "must be two forces, along x and y, such as [1500 kN, 0 kN]");
        }
        return force;
    }

    private static int size(Fields asked, String key, int otherwise, int most) {
        int size = asked.has(key) ? asked.count(key) : otherwise;
        if (size < 1 || size > most) {
            throw asked.error(key, "must be from 1 to " + most);
        }
        return size;
    }

    private static double years(Fields asked) {
        double years = asked.quantity("years", Dimension.RATIO);
        if (years < 0 || years > MOST_YEARS) {
            throw asked.error("years", "must be from 0 to " + MOST_YEARS);
        }
        return years;
    }

    private static Question.WhatIf.Storm storm(Fields storm) {
        storm.allow("from", "to", "times");
        Period period = new Period(
                storm.time("from"),
                Math.min(storm.time("to"), Period.read(storm).to()));
        int times = storm.has("times") ? storm.count("times") : 1;
        if (times > MOST_STORMS) {
            throw storm.error("times", "must be at most " + MOST_STORMS);
        }
        return new Question.WhatIf.Storm(period, times);
    }

    static Query of(Question<?> question) {
        Long asOf = question.when().asOf();
        ObjectNode all = period(question.when().period()).put("asOf", asOf == null ? null : Times.text(asOf));
        Query query = written(question, all);
        all.removeNulls();
        return query;
    }

    private static Query written(Question<?> question, ObjectNode all) {
        if (question instanceof Question.Series series) {
            return new Query(Kind.SERIES, all.put("channel", series.channel()).put("points", series.points()));
        } else if (question instanceof Question.SamplePage page) {
            // Left out unless it is asked for, since an earlier release does not know the name.
            all.put("misdated", page.misdated() ? Boolean.TRUE : null);
            return new Query(Kind.SAMPLES, all.put("channel", page.channel()).put("limit", page.limit()));
        } else if (question instanceof Question.Cycles cycles) {
            return new Query(Kind.CYCLES, all.put("segment", cycles.segment()));
        } else if (question instanceof Question.Trend trend) {
            return new Query(Kind.TREND, all.put("segment", trend.segment()).put("points", trend.points()));
        } else if (question instanceof Question.Residue residue) {
            return new Query(Kind.RESIDUE, all.put("segment", residue.segment()));
        } else if (question instanceof Question.Section section) {
            return new Query(Kind.SECTION, all.put("segment", section.segment()));
        } else if (question instanceof Question.Counts counts) {
            byte[] block = new RecordedEvent(0, new Event.Readings(counts.channel(), counts.samples())).encode();
            return new Query(Kind.COUNTS, all.put("block", Base64.getEncoder().encodeToString(block)));
        } else if (question instanceof Question.Uploads uploads) {
            uploads.hashes().forEach(all.putArray("hashes")::add);
            uploads.names().forEach(all.putArray("names")::add);
            return new Query(Kind.UPLOADS, all.put("idStart", uploads.idStart()));
        } else if (question instanceof Question.Structure structure) {
            if (!structure.events().isEmpty()) {
                all.putArray("events").addAll(structure.events());
            }
            return new Query(Kind.STRUCTURE, all);
        } else if (question instanceof Question.LostLines lines) {
            lines.lost().forEach(all.putArray("lost")::add);
            lines.forceN().forEach(newtons -> all.withArray("force").add(newtons + " N"));
            return new Query(Kind.LOST_LINES, all);
        } else if (question instanceof Question.Alerts alerts) {
            return new Query(Kind.ALERTS, all.put("closed", alerts.closedToo()));
        } else if (question instanceof Question.WhatIf whatIf) {
            all.put("years", whatIf.years()).put("broken", whatIf.broken()).put("segment", whatIf.segment());
            all.set("fatigue", whatIf.fatigue());
            all.putArray("events").addAll(whatIf.events());
            Question.WhatIf.Storm storm = whatIf.storm();
            all.set("storm", storm == null ? null : period(storm.period()).put("times", storm.times()));
            if (whatIf.extension() != null) {
                ExtensionQuery.write(whatIf.extension(), all);
            }
            return new Query(Kind.WHAT_IF, all);
        }
        return new Query(question instanceof Question.Events ? Kind.EVENTS : Kind.TWIN, all);
    }

    private static ObjectNode period(Period period) {
        return Json.MAPPER
                .createObjectNode()
                .put("from", Times.bound(period.from()))
                .put("to", Times.bound(period.to()));
    }
}
