package org.ropetwin.core.statement;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.statement.Statement.AlertAction;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.mooring.Pose;

/** Reads the JSON of one statement. What makes no sense becomes {@link Statement.Unreadable}, with the field and the fix. */
public final class StatementReader {
    /** What can be stated in a ledger, besides the definition. */
    public enum Type {
        DAMAGE,
        BREAKS,
        INSPECTION,
        CALIBRATION,
        EXCLUSION,
        WITHDRAWAL,
        CURVE,
        REPLACEMENT,
        SENSOR_REPLACEMENT,
        RETENSIONING,
        RETIREMENT,
        UNMEASURED_TIME,
        DESIGN,
        PRIOR_SERVICE,
        PRETENSION,
        REFERENCE_PERIOD,
        LIFT_OFF,
        STRAND_REPLACEMENT,
        RETRACTION
    }

    /** Our proposals, as shares of a stay's force. */
    private static final double LEAST_CHANGE = 0.0075;

    private static final double JACK_UNCERTAINTY = 0.02;
    private static final int LONGEST_TEXT = 2000;
    private static final int LONGEST_SHELVING_DAYS = 366;

    private final Fields fields;
    private final long recorded;

    private StatementReader(JsonNode body, long recorded) {
        fields = new Fields("", body);
        this.recorded = recorded;
    }

    /** Anything that a twin can be told. */
    public static Statement read(JsonNode body, long recorded) {
        String type = body.path("type").asText();
        for (AlertAction.Kind kind : AlertAction.Kind.values()) {
            if (type.equals(Fields.word(kind))) {
                return attempt(() -> new StatementReader(body, recorded).action(kind));
            }
        }
        return type.equals("barrier") ? new Statement.Barrier() : readEntry(body, recorded);
    }

    /** Only what a ledger can hold. */
    public static Statement readEntry(JsonNode body, long recorded) {
        return switch (body.path("type").asText()) {
            case "definition" -> new Statement.Definition(body.path("asset"));
            case "deletion" -> new Statement.Deletion();
            default -> attempt(() -> new StatementReader(body, recorded).entry());
        };
    }

    private static Statement attempt(Supplier<Statement> reading) {
        try {
            return reading.get();
        } catch (BadInputException e) {
            return new Statement.Unreadable(e);
        }
    }

    private Statement entry() {
        if (fields.text("type").equals("upload")) {
            fields.allow(
                    Stream.concat(Upload.KEYS.stream(), Stream.of("type", "id")).toArray(String[]::new));
            return new Statement.UploadEntry(Upload.read(fields));
        }
        Type type = fields.choice("type", Type.class);
        if (!Fields.word(type).equals(fields.text("type"))) {
            throw fields.error("type", "write it as '" + Fields.word(type) + "'");
        }
        fields.allow(Stream.concat(keys(type).stream(), Stream.of("type", "id", "reason"))
                .toArray(String[]::new));
        return switch (type) {
            case DAMAGE -> new Statement.Damage(timeOrNow(), ReportedFinding.read(fields));
            case BREAKS -> breaks();
            case INSPECTION -> inspection();
            case CALIBRATION -> correction();
            case SENSOR_REPLACEMENT -> new Statement.SensorReplacement(calibration(new Period(time(), Times.END)));
            case EXCLUSION ->
                new Statement.Exclusion(fields.optionalText("channel").orElse(null), bounded());
            case RETENSIONING ->
                new Statement.Retensioning(new Period(
                        fields.time("from"),
                        Math.min(fields.time("to"), bounded().to())));
            case WITHDRAWAL -> withdrawal();
            case UNMEASURED_TIME -> unmeasuredTime();
            case DESIGN -> new Statement.Design(segment(), ServiceStatements.year(fields));
            case PRIOR_SERVICE -> ServiceStatements.prior(fields, recorded);
            case RETIREMENT -> new Statement.Retirement(timeOrNow());
            case PRETENSION -> pretension();
            case REFERENCE_PERIOD -> referencePeriod();
            case LIFT_OFF -> liftOff();
            case STRAND_REPLACEMENT -> strandReplacement();
            case CURVE ->
                new Statement.Curve(
                        segment(), fields.has("time") ? fields.time("time") : recorded, fields.section("fatigue"));
            case REPLACEMENT ->
                new Statement.Replacement(segment(), time(), sectionIfGiven("rope"), sectionIfGiven("fatigue"));
            case RETRACTION -> new Statement.Retraction(fields.text("of"));
        };
    }

    private static List<String> keys(Type type) {
        return switch (type) {
            case DAMAGE ->
                Stream.concat(ReportedFinding.KEYS.stream(), Stream.of("time")).toList();
            case BREAKS -> List.of("breaks", "file", "structure", "assets");
            case INSPECTION ->
                List.of("time", "method", "findings", "inspector", "segment", "start", "end", "conditions", "links");
            case UNMEASURED_TIME ->
                List.of("source", "segment", "from", "to", "neighbour", "neighbour-segment", "factor", "uncertainty");
            case DESIGN -> ServiceStatements.KEYS;
            case PRIOR_SERVICE ->
                Stream.concat(ServiceStatements.KEYS.stream(), Stream.of("years", "until"))
                        .toList();
            case CALIBRATION -> List.of("channel", "from", "to", "gain", "offset", "combine");
            case SENSOR_REPLACEMENT -> List.of("channel", "time", "gain", "offset");
            case EXCLUSION -> List.of("channel", "from", "to");
            case WITHDRAWAL -> List.of("channel", "from", "to", "received-from", "received-to", "assets", "structure");
            case RETENSIONING -> List.of("from", "to");
            case RETIREMENT -> List.of("time");
            case REFERENCE_PERIOD -> List.of("from", "to", "least-change");
            case LIFT_OFF -> List.of("time", "force", "uncertainty", "method", "inspector");
            case STRAND_REPLACEMENT -> List.of("time", "strands", "segment");
            case PRETENSION -> List.of("time", "from", "tension", "x", "y", "z", "yaw", "segment");
            case CURVE -> List.of("fatigue", "segment", "time");
            case REPLACEMENT -> List.of("time", "segment", "rope", "fatigue");
            case RETRACTION -> List.of("of");
        };
    }

    private Statement breaks() {
        List<Fields> listed = fields.sections("breaks");
        // A structure's entry lists only the ropes that got the breaks.
        if ((listed.isEmpty() && !fields.has("assets")) || listed.size() > Statement.WireBreaks.MOST) {
            throw fields.error(
                    "breaks",
                    "must list 1 to " + Statement.WireBreaks.MOST + " breaks, each with its time and position");
        }
        fields.section("file").allow("name", "sha256", "read");
        return new Statement.WireBreaks(
                listed.stream().map(each -> BreakEvent.read(each, recorded)).toList());
    }

    private Statement inspection() {
        return new Statement.Inspection(
                timeOrNow(),
                fields.choice("method", Statement.Inspection.Method.class),
                segment(),
                fields.optionalQuantity("start", Dimension.LENGTH).orElse(0),
                fields.has("end") ? fields.quantity("end", Dimension.LENGTH) : null,
                fields.has("conditions") ? fields.choice("conditions", Statement.Inspection.Conditions.class) : null,
                fields.has("links") ? fields.count("links") : null,
                fields.sections("findings").stream()
                        .map(each -> ReportedFinding.read(each.allow(ReportedFinding.KEYS.toArray(String[]::new))))
                        .toList());
    }

    private Statement unmeasuredTime() {
        Statement.UnmeasuredTime.Source source = fields.choice("source", Statement.UnmeasuredTime.Source.class);
        Statement.UnmeasuredTime.Neighbour neighbour = null;
        if (source == Statement.UnmeasuredTime.Source.NEIGHBOUR) {
            neighbour = new Statement.UnmeasuredTime.Neighbour(
                    fields.text("neighbour"),
                    fields.optionalText("neighbour-segment").orElse(null),
                    fields.has("factor") ? fields.positive("factor", Dimension.RATIO) : null);
        } else {
            for (String key : List.of("neighbour", "neighbour-segment", "factor")) {
                if (fields.has(key)) {
                    throw fields.error(key, "applies only with source: neighbour");
                }
            }
        }
        Double uncertainty = fields.has("uncertainty") ? fields.quantity("uncertainty", Dimension.RATIO) : null;
        if (uncertainty != null
                && (uncertainty < 1
                        || uncertainty > 1000
                        || fields.text("uncertainty").contains("%"))) {
            throw fields.error(
                    "uncertainty",
                    "is how many times higher or lower the estimate may be, from 1 to 1000, but is "
                            + fields.text("uncertainty"));
        }
        return new Statement.UnmeasuredTime(segment(), Period.read(fields), source, neighbour, uncertainty);
    }

    private Statement pretension() {
        long time = timeOrNow();
        long from = fields.has("from") ? fields.time("from") : time;
        if (from > time) {
            throw fields.error(
                    "from", "is after time. It says since when the line has had the length that was found then");
        }
        Pose pose = new Pose(
                fields.quantity("x", Dimension.LENGTH),
                fields.quantity("y", Dimension.LENGTH),
                fields.optionalQuantity("z", Dimension.LENGTH).orElse(0),
                0,
                0,
                fields.optionalQuantity("yaw", Dimension.ANGLE).orElse(0));
        return new Statement.Pretension(from, fields.positive("tension", Dimension.FORCE), pose, segment());
    }

    private Statement referencePeriod() {
        Period period = new Period(
                fields.time("from"), Math.min(fields.time("to"), bounded().to()));
        if (period.to() > recorded + Times.DAY) {
            throw fields.error("to", "is in the future. Accept a period once you have seen it");
        }
        double least = fields.has("least-change") ? fields.share("least-change") : LEAST_CHANGE;
        if (least < 0.001 || least > 0.5) {
            throw fields.error("least-change", "must be from 0.1 to 50 %, but is " + fields.text("least-change"));
        }
        return new Statement.ReferencePeriod(period, least);
    }

    private Statement liftOff() {
        return new Statement.LiftOff(
                time(),
                fields.positive("force", Dimension.FORCE),
                fields.has("uncertainty") ? fields.share("uncertainty") : JACK_UNCERTAINTY,
                fields.has("method")
                        ? fields.choice("method", Statement.LiftOff.Means.class)
                        : Statement.LiftOff.Means.LIFT_OFF);
    }

    private Statement strandReplacement() {
        List<String> strands = fields.node().path("strands").isValueNode()
                ? List.of(fields.text("strands").split("[\\s,]+", -1))
                : fields.list("strands").stream().map(JsonNode::asText).toList();
        if (strands.isEmpty()) {
            throw fields.error("strands", "is missing. List those that were replaced, such as [S12]");
        }
        return new Statement.StrandReplacement(time(), segment(), strands);
    }

    private Statement withdrawal() {
        long from = fields.has("received-from") ? fields.time("received-from") : Times.DAWN;
        long to = fields.has("received-to") ? fields.time("received-to") : Times.END;
        if (to <= from) {
            throw fields.error("received-to", Times.text(to) + " is not after received-from, " + Times.text(from));
        }
        if (from > recorded) {
            throw fields.error("received-from", "is in the future. Only what has been received can be withdrawn");
        }
        boolean byReceipt = fields.has("received-from") || fields.has("received-to");
        return new Statement.Withdrawal(
                fields.optionalText("channel").orElse(null),
                byReceipt ? Period.read(fields) : bounded(),
                new Period(from, Math.min(to, recorded + 1)),
                fields.has("assets"));
    }

    private Statement correction() {
        Statement.Calibration calibration = calibration(Period.read(fields));
        if (!fields.has("gain") && !fields.has("offset")) {
            throw fields.error("gain", "is missing. Give gain, offset or both");
        }
        return calibration;
    }

    private Statement.Calibration calibration(Period period) {
        String channel = fields.text("channel");
        double gain = fields.optionalQuantity("gain", Dimension.RATIO).orElse(1);
        if (!(Math.abs(gain) >= 1e-9 && Math.abs(gain) <= 1e9)) {
            throw fields.error(
                    "gain", "must not be zero, nor beyond 1e9 or 1e-9. To keep readings out, record an exclusion");
        }
        return new Statement.Calibration(
                channel,
                period,
                gain,
                fields.optionalText("offset").orElse(null),
                fields.has("combine") ? fields.flag("combine", false) : null);
    }

    private Statement action(AlertAction.Kind kind) {
        fields.allow("type", "alert", "id", "comment", "until", "decision");
        String alert = fields.text("alert");
        String comment = kind == AlertAction.Kind.COMMENT
                        || !fields.optionalText("comment").orElse("").isBlank()
                ? words("comment")
                : null;
        long until = kind == AlertAction.Kind.SHELVE ? fields.time("until") : Times.END;
        if (kind == AlertAction.Kind.SHELVE
                && (until <= recorded || until > recorded + LONGEST_SHELVING_DAYS * Times.DAY)) {
            throw fields.error("until", "must be in the future, and within " + LONGEST_SHELVING_DAYS + " days");
        }
        return new AlertAction(
                kind,
                alert,
                fields.has("id") ? words("id") : null,
                comment,
                until,
                kind == AlertAction.Kind.CLOSE ? words("decision") : "");
    }

    private String words(String key) {
        String text = fields.text(key);
        if (text.isBlank() || text.getBytes(StandardCharsets.UTF_8).length > LONGEST_TEXT) {
            throw fields.error(key, "must say something, in at most " + LONGEST_TEXT + " bytes");
        }
        return text;
    }

    private @Nullable String segment() {
        return fields.optionalText("segment").orElse(null);
    }

    private @Nullable Fields sectionIfGiven(String key) {
        return fields.has(key) ? fields.section(key) : null;
    }

    private long timeOrNow() {
        return fields.has("time") ? time() : recorded;
    }

    private long time() {
        long time = fields.time("time");
        if (time > recorded + Times.DAY) {
            throw fields.error("time", Times.text(time) + " is more than a day ahead. Record it once it has happened");
        }
        return time;
    }

    private Period bounded() {
        if (!fields.has("from") && !fields.has("to")) {
            throw fields.error("from", "is missing. Give from, to or both");
        }
        return Period.read(fields);
    }
}
