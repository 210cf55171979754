package org.ropetwin.core.strength.discard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.strength.discard.RuleSet.Criterion;
import org.ropetwin.core.strength.discard.RuleSet.Measure;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.rope.Rope;

/** Reads an asset's {@code discard-rules}: the named sets, and the user's own. */
public final class RuleSets {
    static final String UNCHECKED =
            "Its limits come from secondary sources and were not checked against the printed edition.";

    private RuleSets() {}

    public static List<RuleSet> read(Fields asset, List<Segment> segments) {
        List<RuleSet> sets = new ArrayList<>();
        List<JsonNode> items = asset.list("discard-rules");
        for (int i = 0; i < items.size(); i++) {
            JsonNode item = items.get(i);
            Fields fields = new Fields(
                    "discard-rules[" + i + "]",
                    item.isTextual() ? JsonNodeFactory.instance.objectNode().set("set", item) : item);
            List<String> names = segments.stream()
                    .filter(segment -> segment.rope() != null)
                    .map(Segment::name)
                    .toList();
            List<Segment> covered = segments.stream()
                    .filter(segment -> fields.has("segment")
                            ? segment.name().equals(fields.oneOf("segment", names))
                            : segment.hasWires())
                    .toList();
            if (covered.isEmpty()) {
                throw fields.error(
                        "segment", "no segment has wires or strands. Name the segment that the rules are for");
            }
            covered.forEach(segment -> sets.add(read(fields, segment.name(), Objects.requireNonNull(segment.rope()))));
        }
        return List.copyOf(sets);
    }

    private static RuleSet read(Fields fields, String segment, Rope rope) {
        if (fields.has("rules")) {
            fields.allow("name", "segment", "rules", "combined", "reference-diameter");
            List<Criterion> criteria = fields.sections("rules").stream()
                    .map(rule -> own(rule, rope, referenceDiameter(fields, rope)))
                    .toList();
            return new RuleSet(
                    fields.text("name"), segment, criteria, fields.flag("combined", false), "The asset's own rules.");
        }
        String name = fields.oneOf("set", List.of("iso-4309", "osha-standing-rope", "strength-loss"));
        return switch (name) {
            case "iso-4309" -> Iso4309.read(fields, segment, rope);
            case "osha-standing-rope" -> osha(fields.allow("set", "segment", "reference-diameter"), segment, rope);
            default ->
                new RuleSet(
                        name,
                        segment,
                        List.of(new Criterion(
                                "strength lost",
                                Measure.STRENGTH_LOSS,
                                0,
                                fields.allow("set", "segment", "limit").has("limit") ? fields.share("limit") : 0.10)),
                        false,
                        "A loss of 10 % is the retirement limit of API RP 2I, which states it for chain. " + UNCHECKED);
        };
    }

    /** The regulation's limits are "more than", so each here is the least value that is more. */
    private static RuleSet osha(Fields fields, String segment, Rope rope) {
        return new RuleSet(
                "osha-standing-rope",
                segment,
                List.of(
                        new Criterion("more than 2 breaks in one lay", Measure.BREAKS, rope.layLengthM(), 3),
                        new Criterion(
                                "more than 1 break at an end connection",
                                Measure.TERMINATION_BREAKS,
                                rope.layLengthM(),
                                2),
                        new Criterion(
                                "diameter down by more than 5 %",
                                Measure.DIAMETER_LOSS, 0, 0.05 + 1e-6, referenceDiameter(fields, rope), List.of())),
                false,
                "OSHA 1926.1413 is written for the standing ropes of cranes. " + UNCHECKED);
    }

    private static Criterion own(Fields rule, Rope rope, double referenceDiameterM) {
        rule.allow("name", "measure", "within", "limit");
        Measure measure = rule.choice("measure", Measure.class);
        boolean atOnePlace = List.of(Measure.DIAMETER_LOSS, Measure.CORROSION, Measure.STRENGTH_LOSS)
                .contains(measure);
        double withinM = atOnePlace ? 0 : Units.length(rule.path("within"), rule.text("within"), rope.diameterM());
        double limit = measure.isCount() ? rule.count("limit") : rule.share("limit");
        if (withinM < 0 || limit <= 0) {
            throw rule.error(withinM < 0 ? "within" : "limit", "must be above zero");
        }
        String name = rule.optionalText("name")
                .orElse(Fields.word(measure).replace('-', ' ') + (atOnePlace ? "" : " in " + rule.text("within")));
        return new Criterion(name, measure, withinM, limit, referenceDiameterM, List.of());
    }

    static double referenceDiameter(Fields fields, Rope rope) {
        return fields.optionalPositive("reference-diameter", Dimension.LENGTH).orElse(rope.diameterM());
    }
}
