package org.ropetwin.core.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetFile;
import org.ropetwin.core.asset.RopeSpec;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.rope.Rope;

/** Reads a ledger's statements, in the order they were made, into a {@link Plan}. */
final class Planner {
    private final List<Entry> ledger;
    private final Asset asset;
    private final List<List<Life>> lives = new ArrayList<>();
    private final Calibrations calibrations;
    private final List<Plan.Exclusion> exclusions = new ArrayList<>();
    private final List<Period> retensioning = new ArrayList<>();
    private final Map<String, String> retractedBy = new HashMap<>();
    private final Map<Entry, BadInputException> unread = new LinkedHashMap<>();
    private final List<String> curveNotes = new ArrayList<>();
    private final List<String> overridden = new ArrayList<>();
    private final List<Entry> definitions;
    private long retired = Times.END;

    Planner(List<Entry> ledger) {
        this.ledger = ledger;
        definitions = ledger.stream()
                .filter(entry -> entry.type().equals("definition"))
                .toList();
        asset = lastReadableDefinition();
        calibrations = new Calibrations(asset);
        for (Segment segment : asset.segments()) {
            JsonNode keys = keysOf(asset.definition(), segment);
            lives.add(new ArrayList<>(List.of(new Life(
                    segment,
                    Period.ALL,
                    segment.rope(),
                    segment.fatigue(),
                    keys.path("rope"),
                    keys.path("fatigue"),
                    new ArrayList<>()))));
        }
    }

    private Asset lastReadableDefinition() {
        List<Asset> read = new ArrayList<>();
        for (int i = definitions.size() - 1; i >= 0 && read.isEmpty(); i--) {
            Entry definition = definitions.get(i);
            attempt(definition, () -> read.add(AssetFile.parse(definition.body().path("asset"))));
        }
        if (read.isEmpty()) {
            throw unread.values().stream().findFirst().orElse(new BadInputException("the ledger holds no definition"));
        }
        return read.get(0);
    }

    private static JsonNode keysOf(JsonNode definition, Segment segment) {
        JsonNode listed = definition.path("segments");
        return !listed.isArray()
                ? definition
                : listed.valueStream()
                        .filter(keys -> keys.path("name").asText().equals(segment.name()))
                        .findFirst()
                        .orElse(listed.path(segment.index()));
    }

    /** One entry that this release cannot read must not stop the rest from counting. */
    private void attempt(Entry entry, Runnable reading) {
        try {
            reading.run();
        } catch (BadInputException e) {
            unread.put(entry, e);
        }
    }

    Plan plan() {
        for (int i = ledger.size() - 1; i >= 0; i--) {
            Entry entry = ledger.get(i);
            List<Entry> earlier = ledger.subList(0, i);
            if (entry.type().equals("retraction") && !retractedBy.containsKey(entry.id())) {
                attempt(entry, () -> retract(entry, earlier));
            }
        }
        List<Entry> standing = ledger.stream()
                .filter(entry -> !entry.type().equals("definition") && !retractedBy.containsKey(entry.id()))
                .toList();
        // Findings come last, so that each lands on the rope that was there at its time.
        for (boolean findings : new boolean[] {false, true}) {
            standing.stream()
                    .filter(entry -> List.of("damage", "inspection").contains(entry.type()) == findings)
                    .forEach(entry -> attempt(entry, () -> read(entry)));
        }
        lives.forEach(segment ->
                segment.forEach(life -> life.observations().sort(Comparator.comparingLong(Observation::time))));
        return new Plan(
                asset,
                lives,
                calibrations.all(),
                calibrations.newSensors(),
                exclusions,
                retensioning,
                retired,
                retractedBy,
                unread,
                calibrations.warnings(),
                curveNotes,
                overridden);
    }

    private void retract(Entry retraction, List<Entry> earlier) {
        Fields fields = allow(new Fields("", retraction.body()), "of");
        String id = fields.text("of");
        Entry target = earlier.stream()
                .filter(entry -> entry.id().equals(id))
                .findFirst()
                .orElseThrow(() -> fields.error(
                        "of",
                        "there is no statement '" + id + "'. "
                                + Spelling.suggest(
                                        id, earlier.stream().map(Entry::id).toList())));
        if (target.type().equals("definition")) {
            throw fields.error("of", "a definition cannot be retracted. Send the earlier one again");
        }
        String other = retractedBy.put(id, retraction.id());
        if (other != null) {
            throw fields.error("of", "'" + id + "' is already retracted, by '" + retraction.id() + "'");
        }
    }

    private void read(Entry entry) {
        Fields fields = new Fields("", entry.body());
        long recorded = entry.recorded();
        String type = fields.oneOf("type", Entry.TYPES);
        if (!type.equals(fields.text("type"))) {
            throw fields.error("type", "write it as '" + type + "'");
        }
        switch (type) {
            case "damage" ->
                new Observations(asset, lives, recorded)
                        .damage(
                                allow(
                                        fields,
                                        Stream.concat(Finding.KEYS.stream(), Stream.of("time"))
                                                .toArray(String[]::new)),
                                time(fields, recorded));
            case "inspection" ->
                new Observations(asset, lives, recorded)
                        .inspection(
                                allow(fields, "time", "method", "findings", "inspector", "start", "end"),
                                time(fields, recorded));
            case "calibration" ->
                calibrations.correct(entry.id(), allow(fields, "channel", "from", "to", "gain", "offset", "combine"));
            case "sensor-replacement" ->
                calibrations.replaceSensor(
                        entry.id(), allow(fields, "channel", "time", "gain", "offset"), dated(fields, recorded));
            case "exclusion" ->
                exclusions.add(new Plan.Exclusion(
                        allow(fields, "channel", "from", "to")
                                .optionalText("channel")
                                .map(name -> asset.channel(name).name())
                                .orElse(null),
                        bounded(fields)));
            case "retensioning" ->
                retensioning.add(new Period(
                        allow(fields, "from", "to").time("from"),
                        Math.min(fields.time("to"), bounded(fields).to())));
            case "retirement" -> retired = Math.min(retired, time(allow(fields, "time"), recorded));
            case "curve" -> curve(entry, allow(fields, "fatigue", "segment", "time"));
            case "replacement" ->
                replace(entry, allow(fields, "time", "segment", "rope", "fatigue"), dated(fields, recorded));
            default -> {} // A retraction, read already.
        }
    }

    private static Fields allow(Fields fields, String... keys) {
        return fields.allow(Stream.concat(Stream.of(keys), Stream.of("type", "id", "reason"))
                .toArray(String[]::new));
    }

    private static long time(Fields fields, long recorded) {
        return fields.has("time") ? dated(fields, recorded) : recorded;
    }

    private static long dated(Fields fields, long recorded) {
        long time = fields.time("time");
        if (time > recorded + Times.DAY) {
            throw fields.error("time", Times.text(time) + " is more than a day ahead. Record it once it has happened");
        }
        return time;
    }

    private static Period bounded(Fields fields) {
        if (!fields.has("from") && !fields.has("to")) {
            throw fields.error("from", "is missing. Give from, to or both");
        }
        return Period.read(fields);
    }

    private void curve(Entry entry, Fields fields) {
        if (!fields.has("segment") && asset.segments().size() > 1) {
            throw fields.error("segment", "is missing. Name the segment whose curve changes");
        }
        List<Life> ropes = lives.get(fields.optionalText("segment")
                .map(name -> asset.segment(name).index())
                .orElse(0));
        Life life = lifeAt(ropes, fields.has("time") ? fields.time("time") : entry.recorded());
        if (life.rope() == null) {
            throw fields.error("fatigue", "a conductor has no S-N curve");
        }
        Fields given = fields.section("fatigue");
        if (given.keys().isEmpty()) {
            throw fields.error("fatigue", "is missing. Give the curve, or the other keys of fatigue that change");
        }
        if (life.period().from() == Times.DAWN) {
            given = CurveChange.standing(given, fatigueDefinedSince(entry, life.segment()));
        }
        CurveChange change = CurveChange.of(life, life.rope(), given, true);
        curveNotes.addAll(change.notes());
        if (!given.keys().isEmpty()) {
            overridden.add("The curve statement '" + entry.id() + "' gives the " + String.join(", ", given.keys())
                    + " of " + life.segment().name() + ", in place of the definition's. Retract it to go back.");
        }
        ropes.set(
                ropes.indexOf(life),
                new Life(
                        life.segment(),
                        life.period(),
                        life.rope(),
                        change.spec(),
                        life.ropeKeys(),
                        change.keys(),
                        life.observations()));
    }

    /** A segment's {@code fatigue} in the definition that an entry was made under, and in each since. */
    private List<JsonNode> fatigueDefinedSince(Entry entry, Segment segment) {
        long earlier = definitions.stream()
                .filter(definition -> definition.number() < entry.number())
                .count();
        return definitions.stream()
                .skip(Math.max(0, earlier - 1))
                .map(definition ->
                        keysOf(definition.body().path("asset"), segment).path("fatigue"))
                .toList();
    }

    private void replace(Entry entry, Fields fields, long time) {
        if (!fields.has("segment") && asset.segments().size() > 1 && (fields.has("rope") || fields.has("fatigue"))) {
            throw fields.error("segment", "is missing. Another rope or curve is for one segment");
        }
        for (Segment segment : fields.optionalText("segment")
                .map(name -> List.of(asset.segment(name)))
                .orElse(asset.segments())) {
            List<Life> ropes = lives.get(segment.index());
            Life old = lifeAt(ropes, time);
            if (old.period().from() == time) {
                throw fields.error("time", segment.name() + " was already replaced at " + Times.text(time));
            }
            int index = ropes.indexOf(old);
            ropes.set(index, old.during(new Period(old.period().from(), time)));
            ropes.add(index + 1, successor(old, new Period(time, old.period().to()), fields));
            List<String> own = Stream.of("rope", "fatigue").filter(fields::has).toList();
            if (!own.isEmpty()) {
                overridden.add("From " + Times.text(time) + " the replacement '" + entry.id() + "' gives the "
                        + String.join(" and ", own) + " of " + segment.name() + ", in place of the definition's.");
            }
        }
    }

    private Life successor(Life old, Period period, Fields fields) {
        if (old.rope() == null) {
            allow(fields, "time", "segment");
            return new Life(old.segment(), period, null, null, old.ropeKeys(), old.fatigueKeys(), new ArrayList<>());
        }
        Rope rope = fields.has("rope") ? RopeSpec.read(fields.section("rope")) : old.rope();
        CurveChange change = CurveChange.of(old, rope, fields.section("fatigue"), false);
        curveNotes.addAll(change.notes());
        return new Life(
                old.segment(),
                period,
                rope,
                change.spec(),
                fields.has("rope") ? fields.node().get("rope") : old.ropeKeys(),
                change.keys(),
                new ArrayList<>());
    }

    static Life lifeAt(List<Life> ropes, long time) {
        return ropes.stream()
                .filter(life -> time < life.period().to())
                .findFirst()
                .orElse(ropes.get(ropes.size() - 1));
    }
}
