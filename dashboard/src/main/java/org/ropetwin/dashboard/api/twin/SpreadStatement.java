package org.ropetwin.dashboard.api.twin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.SharedThermometers;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.statement.StatementReader;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Answers.Events.Entry;
import org.ropetwin.dashboard.api.job.Inquiry;

/**
 * A statement as a structure and some of its ropes are to get it. It has been checked against all their ledgers.
 *
 * @param warnings about the ropes that are passed over
 */
record SpreadStatement(ObjectNode own, ObjectNode forRopes, List<String> ropes, List<String> warnings) {
    private static final List<String> TYPES = List.of(
            "calibration",
            "exclusion",
            "sensor-replacement",
            "withdrawal",
            "reference-period",
            "retensioning",
            "retraction",
            "barrier");

    private static SpreadStatement alone(ObjectNode statement) {
        return new SpreadStatement(statement, statement, List.of(), List.of());
    }

    static SpreadStatement of(Inquiry inquiry, StructureTwins.Found structure, ObjectNode given) {
        Fields fields = new Fields("", given);
        fields.oneOf("type", TYPES);
        if (fields.has("structure")) {
            throw fields.error("structure", "is given by the path. Leave it out");
        }
        Statement statement = StatementReader.read(given, Times.micros(Instant.now()));
        if (statement instanceof Statement.Unreadable unreadable) {
            throw unreadable.why();
        }
        if (statement instanceof Statement.Retraction retraction) {
            return retraction(inquiry, structure, given, retraction.of());
        }
        return statement instanceof Statement.Withdrawal withdrawal
                ? withdrawal(inquiry, structure, given, withdrawal.channel())
                : alone(given);
    }

    private static SpreadStatement retraction(
            Inquiry inquiry, StructureTwins.Found structure, ObjectNode given, String of) {
        LedgerIndex own = StructureTwins.ledger(inquiry, structure);
        Entry origin = own.origin(of).orElse(null);
        boolean inForce =
                own.entry(of).filter(target -> target.retractedBy() == null).isPresent();
        // The structure's twin says why a retraction cannot be made, or that it has been.
        if (origin == null || !inForce || LedgerIndex.ties(origin).assets().isEmpty()) {
            return alone(given);
        }
        ObjectNode statement = identified(given);
        checkIdIsFree(statement, own, "the structure");
        boolean takesOut = origin.retractedBy() == null;
        List<String> reached = new ArrayList<>();
        List<String> already = new ArrayList<>();
        List<String> apart = new ArrayList<>();
        ledgers(inquiry, LedgerIndex.ties(origin).assets()).forEach((rope, ledger) -> {
            // An upload that broke off may not have reached every rope.
            ledger.entry(origin.id())
                    .filter(part ->
                            structure.name().equals(LedgerIndex.ties(part).structure()))
                    .ifPresent(part -> {
                        if (takesOut == (part.retractedBy() != null)) {
                            already.add(rope);
                        } else if (ledger.entry(of)
                                        .filter(target -> target.retractedBy() == null)
                                        .isEmpty()
                                || !(takesOut || hasOnlyRetraction(part, origin))) {
                            apart.add(rope);
                        } else {
                            checkIdIsFree(statement, ledger, rope);
                            reached.add(rope);
                        }
                    });
        });
        List<String> warnings = new ArrayList<>();
        if (!already.isEmpty()) {
            warnings.add("Passed over, since their part is " + (takesOut ? "retracted" : "in force") + " already: "
                    + SharedThermometers.some(already) + ".");
        }
        if (!apart.isEmpty()) {
            warnings.add("Passed over, since their part was dealt with in their own ledgers and stays "
                    + (takesOut ? "in force" : "retracted") + ": " + SharedThermometers.some(apart)
                    + ". Change it there.");
        }
        return new SpreadStatement(statement, statement, reached, warnings);
    }

    /** Whether what keeps a rope's part out is the structure's retraction, and not one of the rope's own. */
    private static boolean hasOnlyRetraction(Entry part, Entry origin) {
        return Objects.equals(part.retractedBy(), origin.retractedBy());
    }

    private static SpreadStatement withdrawal(
            Inquiry inquiry, StructureTwins.Found structure, ObjectNode given, @Nullable String channel) {
        Fields fields = new Fields("", given);
        if (!fields.has("assets")) {
            if (structure.own().channels().isEmpty()) {
                throw fields.error(
                        "assets",
                        "is missing, and the structure has no channels of its own. Give a list of its ropes, or 'all'");
            }
            return alone(given);
        }
        List<String> ropes = WithdrawnRopes.read(fields, structure, channel);
        ObjectNode forRopes =
                identified(given).put("structure", structure.name()).without("assets");
        ObjectNode own = forRopes.deepCopy().set("assets", Json.tree(ropes));
        LedgerIndex ledger = StructureTwins.ledger(inquiry, structure);
        Optional<Entry> earlier = ledger.entry(new Fields("", own).text("id"));
        if (earlier.isPresent()) {
            // Sent again, it must not reach a rope that has joined since.
            boolean all = given.path("assets").isTextual();
            return alone(
                    all
                            ? own.set(
                                    "assets",
                                    Json.tree(LedgerIndex.ties(earlier.get()).assets()))
                            : own);
        }
        if (fields.has("id")) {
            ledgers(inquiry, ropes).forEach((rope, ofRope) -> checkIdIsFree(own, ofRope, rope));
        }
        return new SpreadStatement(own, forRopes, ropes, List.of());
    }

    private static Map<String, LedgerIndex> ledgers(Inquiry inquiry, List<String> ropes) {
        Iterator<Answers.Events> answers =
                inquiry.askEach(ropes, LedgerIndex.QUESTION).iterator();
        Map<String, LedgerIndex> ledgers = new LinkedHashMap<>();
        ropes.forEach(rope -> ledgers.put(rope, new LedgerIndex(answers.next())));
        return ledgers;
    }

    /** Left to themselves, the ledgers would each give it another number. */
    private static ObjectNode identified(ObjectNode statement) {
        return statement.hasNonNull("id")
                ? statement.deepCopy()
                : statement
                        .deepCopy()
                        .put(
                                "id",
                                statement.path("type").asText() + "-"
                                        + UUID.randomUUID().toString().substring(24));
    }

    private static void checkIdIsFree(ObjectNode statement, LedgerIndex ledger, String whose) {
        Fields fields = new Fields("", statement);
        if (ledger.entry(fields.text("id")).isPresent()) {
            throw fields.error(
                    "id", "'" + fields.text("id") + "' is taken in the ledger of " + whose + ". Use another id");
        }
    }
}
