package org.ropetwin.core.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetParser;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.RopeSpec;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.statement.Statement;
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
    private final List<Statement.UnmeasuredTime> fills = new ArrayList<>();
    private final Map<Entry, Statement.Pretension> pretensions = new LinkedHashMap<>();
    private final StayWork stayWork = new StayWork();
    private final BreakRegister breaks = new BreakRegister();
    private final ServicePlanner service;
    private final List<Entry> definitions;
    private long retired = Times.END;

    Planner(List<Entry> ledger, List<AssetSection<?>> sections) {
        this.ledger = ledger;
        definitions = ledger.stream().filter(Entry::isDefinition).toList();
        asset = lastReadableDefinition(sections);
        calibrations = new Calibrations(asset);
        service = new ServicePlanner(asset);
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

    private Asset lastReadableDefinition(List<AssetSection<?>> sections) {
        List<Asset> read = new ArrayList<>();
        for (int i = definitions.size() - 1; i >= 0 && read.isEmpty(); i--) {
            Entry definition = definitions.get(i);
            attempt(
                    definition,
                    () -> read.add(AssetParser.parseRopeOrStructure(
                            isDeleted(ledger) ? detached(written(definition)) : written(definition), sections)));
        }
        if (read.isEmpty()) {
            throw unread.values().stream().findFirst().orElse(new BadInputException("the ledger holds no definition"));
        }
        return read.get(0);
    }

    static boolean isDeleted(List<Entry> ledger) {
        return !ledger.isEmpty() && ledger.get(ledger.size() - 1).statement() instanceof Statement.Deletion;
    }

    /** The number of that entry, or 0. Nothing up to it stands or can be brought back. */
    private int lastDeletion() {
        return ledger.stream()
                .filter(entry -> entry.statement() instanceof Statement.Deletion)
                .mapToInt(Entry::number)
                .max()
                .orElse(0);
    }

    /** What is left of a deleted asset: its ropes, in no structure and with no sensor, so that its neighbours forget it. */
    private static JsonNode detached(JsonNode definition) {
        ObjectNode left = definition
                .<ObjectNode>deepCopy()
                .retain("id", "kind", "length", "rope", "fatigue", "segments", "conductor");
        left.path("segments").forEach(segment -> ((ObjectNode) segment).retain("name", "length", "rope", "fatigue"));
        return left;
    }

    private static JsonNode written(Entry definition) {
        return ((Statement.Definition) definition.statement()).asset();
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
        Map<String, Entry> byId = new HashMap<>();
        ledger.forEach(entry -> byId.putIfAbsent(entry.id(), entry));
        for (int i = ledger.size() - 1; i >= 0; i--) {
            Entry entry = ledger.get(i);
            if (entry.statement() instanceof Statement.Retraction retraction && !retractedBy.containsKey(entry.id())) {
                attempt(entry, () -> retract(entry, retraction.of(), byId.get(retraction.of())));
            }
        }
        if (isDeleted(ledger) && !asset.isStructure()) {
            retired = ledger.get(ledger.size() - 1).recorded();
        }
        // Findings come last, so that each lands on the rope that was there at its time.
        for (boolean findings : new boolean[] {false, true}) {
            for (Entry entry : ledger.subList(lastDeletion(), ledger.size())) {
                boolean finding = entry.statement() instanceof Statement.Damage
                        || entry.statement() instanceof Statement.Inspection
                        || entry.statement() instanceof Statement.LiftOff
                        || entry.statement() instanceof Statement.StrandReplacement;
                if (finding == findings && !retractedBy.containsKey(entry.id())) {
                    attempt(entry, () -> take(entry));
                }
            }
        }
        takeBreaks();
        lives.forEach(segment ->
                segment.forEach(life -> life.observations().sort(Comparator.comparingLong(Observation::time))));
        Map<String, StatedService> stated = service.apply(lives);
        curveNotes.addAll(service.warnings());
        LineStages geometry = new LineStages(asset, lives);
        pretensions.entrySet().stream()
                .sorted(Comparator.comparingLong(each -> each.getValue().from()))
                .forEach(each -> attempt(each.getKey(), () -> geometry.calibrate(each.getValue())));
        curveNotes.addAll(geometry.warnings());
        curveNotes.addAll(stayWork.warnings());
        return new Plan(
                asset,
                lives,
                calibrations.all(),
                calibrations.newSensors(),
                exclusions,
                retensioning,
                fills,
                stated,
                geometry.until(retired),
                stayWork,
                retired,
                retractedBy,
                unread,
                calibrations.warnings(),
                curveNotes,
                overridden,
                breaks.results(),
                Receipts.of(ledger, entry -> !retractedBy.containsKey(entry.id()) && !unread.containsKey(entry)));
    }

    private void takeBreaks() {
        for (Entry entry : ledger) {
            if (entry.statement() instanceof Statement.WireBreaks listed
                    && !retractedBy.containsKey(entry.id())
                    && !asset.isStructure()) {
                attempt(
                        entry,
                        () -> breaks.take(entry, listed.events(), new Observations(asset, lives, entry.recorded())));
            }
        }
    }

    private void retract(Entry retraction, String id, @Nullable Entry target) {
        if (target == null || target.number() >= retraction.number()) {
            List<String> earlier = ledger.stream()
                    .filter(entry -> entry.number() < retraction.number())
                    .map(Entry::id)
                    .toList();
            throw new BadInputException("of: there is no statement '" + id + "'. " + Spelling.suggest(id, earlier));
        }
        if (target.number() <= lastDeletion() && retraction.number() > lastDeletion()) {
            throw new BadInputException("of: '" + id + "' belongs to the asset of this id that was deleted");
        }
        if (target.isDefinition()) {
            throw new BadInputException("of: a definition cannot be retracted. Send the earlier one again");
        }
        if (retractedBy.put(id, retraction.id()) != null) {
            throw new BadInputException("of: '" + id + "' is already retracted, by '" + retraction.id() + "'");
        }
    }

    /** Definitions and retractions have been taken already. */
    private void take(Entry entry) {
        Statement statement = entry.statement();
        if (!isAboutReadings(statement)
                && !(statement instanceof Statement.ReferencePeriod || statement instanceof Statement.Retensioning)
                && !(statement instanceof Statement.WireBreaks listed
                        && listed.events().isEmpty())) {
            requireRope(entry);
        }
        if (statement instanceof Statement.Damage damage) {
            breaks.reported(new Observations(asset, lives, entry.recorded()).damage(damage));
        } else if (statement instanceof Statement.Inspection inspection) {
            curveNotes.addAll(new Observations(asset, lives, entry.recorded()).inspection(inspection));
        } else if (statement instanceof Statement.Calibration calibration) {
            calibrations.correct(entry.id(), calibration);
        } else if (statement instanceof Statement.SensorReplacement sensor) {
            calibrations.replaceSensor(entry.id(), sensor.calibration());
        } else if (statement instanceof Statement.Exclusion exclusion) {
            String channel = exclusion.channel();
            exclusions.add(new Plan.Exclusion(
                    channel == null ? null : asset.channel(channel).name(), exclusion.period()));
        } else if (statement instanceof Statement.Withdrawal withdrawal) {
            // A structure keeps the entry also where the channel is only its ropes'.
            requireOwnReadings(asset.isStructure() && withdrawal.withRopes() ? null : withdrawal.channel());
        } else if (statement instanceof Statement.Retensioning work) {
            retensioning.add(work.period());
        } else if (statement instanceof Statement.Pretension found) {
            pretensions.put(entry, found);
        } else if (statement instanceof Statement.ReferencePeriod reference) {
            if (!asset.isStructure()) {
                throw new BadInputException(
                        "type: a reference period is a bridge's, since its stays are judged together. Record it for the structure");
            }
            stayWork.accept(reference);
        } else if (statement instanceof Statement.LiftOff test) {
            Life life = lifeAt(lives.get(0), test.time());
            stayWork.test(test, life, Plan.breakingLoadN(asset, life));
        } else if (statement instanceof Statement.StrandReplacement strands) {
            stayWork.replace(
                    strands,
                    lifeAt(
                            lives.get(
                                    strands.segment() == null
                                            ? 0
                                            : asset.segment(strands.segment()).index()),
                            strands.time()));
        } else if (statement instanceof Statement.UnmeasuredTime fill) {
            fills.add(UnmeasuredTimes.checked(fill, asset));
        } else if (statement instanceof Statement.Design design) {
            service.design(entry, design, segment -> asItWas(entry, design.year(), segment));
        } else if (statement instanceof Statement.PriorService prior) {
            service.prior(entry, prior, segment -> asItWas(entry, prior.year(), segment));
        } else if (statement instanceof Statement.Retirement retirement) {
            lives.forEach(ropes -> ropes.get(0).requireInstalledBy(retirement.time()));
            retired = Math.min(retired, retirement.time());
        } else if (statement instanceof Statement.Curve curve) {
            curve(entry, curve);
        } else if (statement instanceof Statement.Replacement replacement) {
            replace(entry, replacement);
        } else if (statement instanceof Statement.Unreadable unreadable) {
            throw unreadable.why();
        }
    }

    private void requireRope(Entry entry) {
        if (asset.isStructure()) {
            throw new BadInputException("type: '" + entry.type() + "' is about a rope, and " + asset.name()
                    + " is a structure. Record it for the rope");
        }
    }

    private static boolean isAboutReadings(Statement statement) {
        return statement instanceof Statement.Definition
                || statement instanceof Statement.Calibration
                || statement instanceof Statement.SensorReplacement
                || statement instanceof Statement.Exclusion
                || statement instanceof Statement.Withdrawal
                || statement instanceof Statement.UploadEntry
                || statement instanceof Statement.Retraction
                || statement instanceof Statement.Unreadable;
    }

    private void requireOwnReadings(@Nullable String channel) {
        if (channel != null && asset.channel(channel).fromStructure()) {
            throw new BadInputException("channel: '" + channel + "' comes from the structure " + asset.structure()
                    + ". Withdraw its readings there");
        }
    }

    private void curve(Entry entry, Statement.Curve curve) {
        String segment = curve.segment();
        if (segment == null && asset.segments().size() > 1) {
            throw new BadInputException("segment: is missing. Name the segment whose curve changes");
        }
        List<Life> ropes =
                lives.get(segment == null ? 0 : asset.segment(segment).index());
        Life life = lifeAt(ropes, curve.time());
        if (life.rope() == null) {
            throw new BadInputException("fatigue: a conductor has no S-N curve");
        }
        Fields given = curve.fatigue();
        if (given.keys().isEmpty()) {
            throw new BadInputException(
                    "fatigue: is missing. Give the curve, or the other keys of fatigue that change");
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

    /** The rope that was in place when an entry was made, with the curve that it had before any later definition. */
    private Life asItWas(Entry entry, Statement.YearOfService year, Segment segment) {
        Life life = lifeAt(lives.get(segment.index()), entry.recorded());
        List<JsonNode> defined = fatigueDefinedSince(entry, segment);
        if (life.rope() == null
                || year instanceof Statement.YearOfService.Cases
                || defined.get(0).equals(defined.get(defined.size() - 1))) {
            return life;
        }
        ObjectNode keys = life.fatigueKeys().deepCopy();
        JsonNode now = defined.get(defined.size() - 1);
        // What is as the present definition has it came from there, and not from a statement.
        for (String key : List.of("curve", "mean-stress", "corrosion-allowance", "ignore-below")) {
            if (keys.path(key).equals(now.path(key))) {
                keys.set(key, defined.get(0).get(key));
            }
        }
        try {
            return life.with(FatigueSpec.read(new Fields("fatigue", keys), life.rope()));
        } catch (BadInputException e) {
            throw new BadInputException("damage-per-year: was given on a curve that is not for this rope", e);
        }
    }

    /** A segment's {@code fatigue} in the definition that an entry was made under, and in each since. */
    private List<JsonNode> fatigueDefinedSince(Entry entry, Segment segment) {
        long earlier = definitions.stream()
                .filter(definition -> definition.number() < entry.number())
                .count();
        return definitions.stream()
                .skip(Math.max(0, earlier - 1))
                .map(definition -> keysOf(written(definition), segment).path("fatigue"))
                .toList();
    }

    private void replace(Entry entry, Statement.Replacement replacement) {
        String named = replacement.segment();
        long time = replacement.time();
        List<String> own = Stream.of(
                        replacement.rope() == null ? null : "rope", replacement.fatigue() == null ? null : "fatigue")
                .filter(Objects::nonNull)
                .toList();
        if (named == null && asset.segments().size() > 1 && !own.isEmpty()) {
            throw new BadInputException("segment: is missing. Another rope or curve is for one segment");
        }
        if (asset.conductor() != null && !own.isEmpty()) {
            throw new BadInputException(own.get(0) + ": does not apply to a conductor. Remove it");
        }
        for (Segment segment : named == null ? asset.segments() : List.of(asset.segment(named))) {
            List<Life> ropes = lives.get(segment.index());
            Life old = lifeAt(ropes, time);
            old.requireInstalledBy(time);
            if (old.period().from() == time) {
                throw new BadInputException("time: " + segment.name() + " was already replaced at " + Times.text(time));
            }
            Life successor = successor(old, new Period(time, old.period().to()), replacement);
            int index = ropes.indexOf(old);
            ropes.set(index, old.during(new Period(old.period().from(), time)));
            ropes.add(index + 1, successor);
            if (!own.isEmpty()) {
                overridden.add("From " + Times.text(time) + " the replacement '" + entry.id() + "' gives the "
                        + String.join(" and ", own) + " of " + segment.name() + ", in place of the definition's.");
            }
        }
    }

    private Life successor(Life old, Period period, Statement.Replacement replacement) {
        if (old.rope() == null) {
            return new Life(old.segment(), period, null, null, old.ropeKeys(), old.fatigueKeys(), new ArrayList<>());
        }
        Fields ropeKeys = replacement.rope();
        Rope rope = ropeKeys == null ? old.rope() : RopeSpec.read(ropeKeys);
        Fields fatigue =
                Objects.requireNonNullElse(replacement.fatigue(), new Fields("fatigue", MissingNode.getInstance()));
        CurveChange change = CurveChange.of(old, rope, fatigue, false);
        curveNotes.addAll(change.notes());
        return new Life(
                old.segment(),
                period,
                rope,
                change.spec(),
                ropeKeys == null ? old.ropeKeys() : ropeKeys.node(),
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
