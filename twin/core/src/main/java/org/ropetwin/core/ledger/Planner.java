package org.ropetwin.core.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetFile;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.RopeSpec;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.rope.Rope;

/** Reads a ledger's statements, in the order they were made, into a {@link Plan}. */
final class Planner {
    private final List<Entry> ledger;
    private final Asset asset;
    private final List<List<Life>> lives = new ArrayList<>();
    private final List<Plan.Calibration> calibrations = new ArrayList<>();
    private final List<Plan.Calibration> newSensors = new ArrayList<>();
    private final List<Plan.Exclusion> exclusions = new ArrayList<>();
    private final List<Period> retensioning = new ArrayList<>();
    private final Map<String, String> retractedBy = new HashMap<>();
    private long retired = Times.END;

    Planner(List<Entry> ledger) {
        this.ledger = ledger;
        Entry definition = ledger.stream()
                .filter(entry -> entry.type().equals("definition"))
                .reduce((earlier, later) -> later)
                .orElseThrow();
        asset = AssetFile.parse(definition.body().path("asset"));
        for (Segment segment : asset.segments()) {
            JsonNode keys = asset.definition().hasNonNull("segments")
                    ? asset.definition().get("segments").get(segment.index())
                    : asset.definition();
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

    Plan plan() {
        for (int i = ledger.size() - 1; i >= 0; i--) {
            Entry entry = ledger.get(i);
            if (entry.type().equals("retraction") && !retractedBy.containsKey(entry.id())) {
                retract(entry, ledger.subList(0, i));
            }
        }
        List<Entry> standing = ledger.stream()
                .filter(entry -> !entry.type().equals("definition") && !retractedBy.containsKey(entry.id()))
                .toList();
        // Findings come last, so that each lands on the rope that was there at its time.
        for (boolean findings : new boolean[] {false, true}) {
            standing.stream()
                    .filter(entry -> List.of("damage", "inspection").contains(entry.type()) == findings)
                    .forEach(this::read);
        }
        lives.forEach(segment ->
                segment.forEach(life -> life.observations().sort(Comparator.comparingLong(Observation::time))));
        return new Plan(asset, lives, calibrationsBySensor(), exclusions, retensioning, retired, retractedBy);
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
        try {
            read(new Fields("", entry.body()), entry.recorded());
        } catch (BadInputException e) {
            if (entry.number() == ledger.get(ledger.size() - 1).number()) {
                throw e;
            }
            throw new BadInputException(
                    "the " + entry.type() + " '" + entry.id() + "' would no longer fit (" + e.getMessage()
                            + "). Retract it first",
                    e);
        }
    }

    private void read(Fields fields, long recorded) {
        String type = fields.oneOf("type", Entry.TYPES);
        if (!type.equals(fields.text("type"))) {
            throw fields.error("type", "write it as '" + type + "'");
        }
        switch (type) {
            case "damage" ->
                new Observations(asset, lives)
                        .damage(
                                allow(
                                        fields,
                                        Stream.concat(Finding.KEYS.stream(), Stream.of("time"))
                                                .toArray(String[]::new)),
                                time(fields, recorded));
            case "inspection" ->
                new Observations(asset, lives)
                        .inspection(
                                allow(fields, "time", "method", "findings", "inspector", "start", "end"),
                                time(fields, recorded));
            case "calibration" ->
                calibrations.add(calibration(
                        allow(fields, "channel", "from", "to", "gain", "offset"), Period.read(fields), true));
            case "sensor-replacement" ->
                newSensors.add(calibration(
                        allow(fields, "channel", "time", "gain", "offset"),
                        new Period(dated(fields, recorded), Times.END),
                        false));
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
            case "curve" -> curve(allow(fields, "fatigue", "segment", "time"));
            case "replacement" -> replace(allow(fields, "time", "segment", "rope", "fatigue"), dated(fields, recorded));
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

    private Plan.Calibration calibration(Fields fields, Period period, boolean mustChange) {
        Channel channel = asset.channel(fields.text("channel"));
        if (mustChange && !fields.has("gain") && !fields.has("offset")) {
            throw fields.error("gain", "is missing. Give gain, offset or both");
        }
        double gain = fields.optionalQuantity("gain", Dimension.RATIO).orElse(1);
        if (!(Math.abs(gain) >= 1e-9 && Math.abs(gain) <= 1e9)) {
            throw fields.error(
                    "gain", "must not be zero, nor beyond 1e9 or 1e-9. To keep readings out, record an exclusion");
        }
        Dimension dimension = channel.unit().dimension();
        // An offset is a difference: 2 K is 2 degrees, not 271 below zero.
        double offset = fields.has("offset")
                ? Units.reading("offset", fields.text("offset"), channel.unit())
                        - (dimension == Dimension.TEMPERATURE
                                ? Units.unit(
                                                "offset",
                                                fields.text("offset").replaceFirst("^[-+.\\d\\s]+", ""),
                                                dimension)
                                        .offset()
                                : 0)
                : 0;
        return new Plan.Calibration(channel.name(), period, gain, offset);
    }

    /** Each sensor's own calibration, then the corrections, which end with the sensor that they began on. */
    private List<Plan.Calibration> calibrationsBySensor() {
        List<Plan.Calibration> all = new ArrayList<>(newSensors);
        all.sort(Comparator.comparingLong(sensor -> sensor.period().from()));
        for (Plan.Calibration calibration : calibrations) {
            long replaced = newSensors.stream()
                    .filter(sensor -> sensor.channel().equals(calibration.channel()))
                    .mapToLong(sensor -> sensor.period().from())
                    .filter(time -> time > calibration.period().from())
                    .min()
                    .orElse(Times.END);
            all.add(new Plan.Calibration(
                    calibration.channel(),
                    calibration.period().within(new Period(Times.DAWN, replaced)),
                    calibration.gain(),
                    calibration.offset()));
        }
        return all;
    }

    private void curve(Fields fields) {
        if (!fields.has("segment") && asset.segments().size() > 1) {
            throw fields.error("segment", "is missing. Name the segment whose curve changes");
        }
        List<Life> ropes = lives.get(fields.optionalText("segment")
                .map(name -> asset.segment(name).index())
                .orElse(0));
        Life life = lifeAt(ropes, fields.has("time") ? fields.time("time") : Times.END - 1);
        if (life.rope() == null) {
            throw fields.error("fatigue", "a conductor has no S-N curve");
        }
        ObjectNode keys = fields.section("fatigue").node().deepCopy();
        if (!keys.has("prior-damage") && life.fatigueKeys().has("prior-damage")) {
            keys.set("prior-damage", life.fatigueKeys().get("prior-damage"));
        }
        ropes.set(
                ropes.indexOf(life),
                new Life(
                        life.segment(),
                        life.period(),
                        life.rope(),
                        FatigueSpec.read(new Fields("fatigue", keys), life.rope()),
                        life.ropeKeys(),
                        keys,
                        life.observations()));
    }

    private void replace(Fields fields, long time) {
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
        }
    }

    private static Life successor(Life old, Period period, Fields fields) {
        if (old.rope() == null) {
            allow(fields, "time", "segment");
            return new Life(old.segment(), period, null, null, old.ropeKeys(), old.fatigueKeys(), new ArrayList<>());
        }
        Rope rope = fields.has("rope") ? RopeSpec.read(fields.section("rope")) : old.rope();
        JsonNode fatigue = fields.has("fatigue")
                ? fields.node().get("fatigue")
                : old.fatigueKeys().<ObjectNode>deepCopy().without("prior-damage");
        return new Life(
                old.segment(),
                period,
                rope,
                FatigueSpec.read(new Fields("fatigue", fatigue), rope),
                fields.has("rope") ? fields.node().get("rope") : old.ropeKeys(),
                fatigue,
                new ArrayList<>());
    }

    static Life lifeAt(List<Life> ropes, long time) {
        return ropes.stream()
                .filter(life -> time < life.period().to())
                .findFirst()
                .orElse(ropes.get(ropes.size() - 1));
    }
}
