package org.ropetwin.dashboard.api.twin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.SharedThermometers;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Answers.Events.Entry;
import org.ropetwin.core.view.StructureView;
import org.ropetwin.dashboard.access.Reach;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.job.Inquiry;
import org.ropetwin.dashboard.work.Waiting;

/**
 * Statements to a structure. An upload or a withdrawal that reached its ropes has one id in all their ledgers, and so has
 * each retraction of it: the log takes such a statement for all of them or for none.
 */
@Singleton
public final class StructureStatements {
    /** What a statement would do. {@code ropes} has those whose ledgers would get it too. */
    public record Preview(
            StructureView before,
            StructureView after,
            List<Answers.Comparison> ropes,
            List<String> notes,
            List<String> warnings) {}

    private final Fleet fleet;
    private final Twins twins;
    private final StructureTwins structures;

    StructureStatements(Fleet fleet, Twins twins, StructureTwins structures) {
        this.fleet = fleet;
        this.twins = twins;
        this.structures = structures;
    }

    /** Takes an upload, or anything else in the structure's ledger, out of the structure and its ropes. See {@link #tell}. */
    public Reply retract(String name, String by, Reach reach, String id, String reason) {
        return tell(
                name,
                by,
                reach,
                Json.MAPPER
                        .createObjectNode()
                        .put("type", "retraction")
                        .put("of", id)
                        .put("reason", reason));
    }

    /**
     * Records a statement, and waits a while for the twins to count again.
     *
     * @return the structure's reply, with what there is to say about the ropes among its warnings
     * @throws Problem if it is refused
     */
    public Reply tell(String name, String by, Reach reach, ObjectNode statement) {
        StructureTwins.Found structure = structures.structure(name);
        SpreadStatement spread = within(reach, SpreadStatement.of(Inquiry.unhurried(fleet), structure, statement));
        if (!structure.defined()) {
            // So that a statement which is refused leaves it only a name.
            StructureTwins.ask(Inquiry.unhurried(fleet), structure, Question.Structure.preview(List.of(spread.own())));
            structures.define(structure, by);
        }
        Map<String, Event.Statement> all = new LinkedHashMap<>();
        all.put(structure.key(), Event.Statement.of(by, spread.own()));
        spread.ropes().forEach(rope -> all.put(rope, Event.Statement.of(by, spread.forRopes())));
        Map<String, Reply> replies = spread.ropes().isEmpty()
                ? Map.of(
                        structure.key(),
                        Waiting.on(fleet.submit(structure.key(), Event.Statement.of(by, spread.own()))))
                : Waiting.on(fleet.submitAll(all));
        Reply own = Objects.requireNonNull(replies.get(structure.key()));
        if (spread.ropes().isEmpty()) {
            Responses.accepted(own);
        }
        refuseIfPartial(replies);
        twins.awaitRecount(List.copyOf(all.keySet()));
        List<String> warnings = new ArrayList<>(spread.warnings());
        spread.ropes()
                .forEach(rope -> Objects.requireNonNull(replies.get(rope))
                        .warnings()
                        .forEach(warning -> warnings.add(rope + ": " + warning)));
        return own.andWarnings(warnings);
    }

    /** A retraction follows its ropes, even one that has since moved to another structure. */
    private static SpreadStatement within(Reach reach, SpreadStatement spread) {
        if (!spread.ropes().stream().allMatch(reach::hasTwin)) {
            throw new Problem(
                    HttpStatus.FORBIDDEN, reach.outside("a rope that this would change, and that has moved since"));
        }
        return spread;
    }

    /** The ledgers were checked first, so this takes a change made meanwhile, or one that makes an old entry unfit. */
    private static void refuseIfPartial(Map<String, Reply> replies) {
        List<String> refusals = replies.entrySet().stream()
                .filter(each -> each.getValue().problem() != null)
                .map(each -> (Structures.isKey(each.getKey()) ? "the structure" : each.getKey()) + " ("
                        + each.getValue().problem() + ")")
                .toList();
        if (!refusals.isEmpty()) {
            throw new Problem(
                    HttpStatus.CONFLICT,
                    "It was refused by " + String.join(", ", refusals) + ", and recorded in "
                            + Words.count(replies.size() - refusals.size(), "other ledger")
                            + ". Mend the cause, and state it there");
        }
    }

    Preview preview(Inquiry inquiry, StructureTwins.Found structure, Reach reach, ObjectNode statement) {
        SpreadStatement spread = within(reach, SpreadStatement.of(inquiry, structure, statement));
        inquiry.expectMore(2);
        StructureView before = StructureTwins.ask(inquiry, structure, new Question.Structure(Question.When.NOW));
        StructureView after = StructureTwins.ask(inquiry, structure, Question.Structure.preview(List.of(spread.own())));
        List<Answers.Comparison> ropes =
                inquiry.askEach(spread.ropes(), Question.WhatIf.preview(List.of(spread.forRopes())));
        List<String> warnings = new ArrayList<>(after.warnings());
        warnings.addAll(spread.warnings());
        ropes.forEach(rope ->
                rope.warnings().forEach(warning -> warnings.add(rope.after().asset() + ": " + warning)));
        return new Preview(
                before, after, ropes, followers(structure, channelsOf(inquiry, structure, spread.own())), warnings);
    }

    /** Tells whether a statement is about one of the structure's channels. */
    private static Predicate<String> channelsOf(Inquiry inquiry, StructureTwins.Found structure, JsonNode statement) {
        Optional<Entry> undone = new Fields("", statement)
                .optionalText("of")
                .flatMap(of -> StructureTwins.ledger(inquiry, structure).origin(of));
        Optional<Answers.Events.Uploaded> upload = undone.map(Entry::upload);
        if (upload.isPresent()) {
            return channel -> upload.get().channels().stream()
                    .anyMatch(fed -> fed.channel().equals(channel));
        }
        Optional<String> named = new Fields("", undone.map(Entry::body).orElse(statement)).optionalText("channel");
        return channel -> named.orElse(channel).equals(channel);
    }

    private static List<String> followers(StructureTwins.Found structure, Predicate<String> changed) {
        List<String> notes = new ArrayList<>();
        for (String channel : structure.own().channels().keySet()) {
            List<String> users = SharedThermometers.users(structure.ropes(), channel);
            if (!users.isEmpty() && changed.test(channel)) {
                notes.add("The change to " + channel
                        + " also reaches the ropes that use it, once it is recorded: " + SharedThermometers.some(users)
                        + ". This preview does not show what it does to them.");
            }
        }
        return notes;
    }
}
