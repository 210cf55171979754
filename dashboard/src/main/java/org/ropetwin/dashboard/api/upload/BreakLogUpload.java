package org.ropetwin.dashboard.api.upload;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.assembly.Mechanisms;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.ledger.Ledger;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.BreakCounts;
import org.ropetwin.core.view.SampleCounts;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.ingest.breaks.BreakLog;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.ingest.upload.UploadReport;
import org.ropetwin.ingest.upload.UploadReport.Verdict;
import org.ropetwin.ingest.upload.UploadTarget;
import org.ropetwin.mechanics.BadInputException;

/** Takes a log of wire breaks to its ropes: as a preview, or as an entry with one id in each ledger. Its counts are of wires. */
final class BreakLogUpload {
    private static final String FEED = "wire breaks";
    private static final int HASH_DIGITS = 12;

    /** What is saved for a structure is how its loggers write. Of that, only their clock is likely to be the log's too. */
    private static final Set<String> SHARED_OPTIONS = Set.of("zone", "date-order");

    private final Fleet fleet;
    private final UploadRequest request;
    private final UploadTarget target;
    private final BreakLog log;
    private final Map<String, Answers.Events> ledgers = new LinkedHashMap<>();

    private BreakLogUpload(Fleet fleet, UploadRequest request, UploadTarget target, BreakLog log) {
        this.fleet = fleet;
        this.request = request;
        this.target = target;
        this.log = log;
    }

    /** Empty if the file is no such log. {@code reading} has the options of the request and of its map. */
    static Optional<BreakLogUpload> of(
            Fleet fleet, UploadRequest request, UploadTarget target, UploadBody body, Map<String, String> reading) {
        Map<String, String> own = new TreeMap<>(reading);
        own.keySet()
                .removeIf(name -> body.map() == null
                        && !SHARED_OPTIONS.contains(name)
                        && !request.options().containsKey(name));
        ReadOptions options = ReadOptions.of(own);
        return (target.structure() == null
                        ? BreakLog.ofRope(body.file(), request.name(), options, target.twin())
                        : BreakLog.ofStructure(
                                body.file(),
                                request.name(),
                                options,
                                Stream.concat(target.ropes().stream(), Stream.of(target.twin()))
                                        .toList()))
                .map(log -> new BreakLogUpload(fleet, request, target, log));
    }

    UploadReport take(TwinLocks locks) {
        if (request.mode() == UploadRequest.Mode.SANDBOX) {
            throw new BadInputException(log.name()
                    + ": is a log of wire breaks, and has no loads to play. Preview it, or use 'ropetwin replay'");
        }
        Set<String> keys = new LinkedHashSet<>(List.of(target.twin().id()));
        keys.addAll(log.byRope().keySet());
        return locks.holding(keys, () -> {}, () -> {
            keys.stream()
                    .filter(key -> fleet.asset(key).isPresent())
                    .forEach(key ->
                            ledgers.put(key, Waiting.on(fleet.ask(key, new Question.Events(Question.When.NOW)))));
            return request.mode() == UploadRequest.Mode.INSPECT ? preview() : store();
        });
    }

    private UploadReport preview() {
        try {
            return report(null, tried(freeId()), null);
        } catch (BadInputException e) {
            return report(null, Map.of(), e.getMessage());
        }
    }

    private UploadReport store() {
        String id = freeId();
        Map<String, Reply> replies = tried(id);
        Map<String, Event.Statement> statements = new LinkedHashMap<>();
        replies.forEach((rope, reply) -> {
            if (reply.outcome() != Reply.Outcome.UNCHANGED) {
                statements.put(rope, statement(rope, id));
            }
        });
        if (statements.isEmpty()) {
            return report(replies.values().stream().findFirst().map(Reply::id).orElse(null), replies, null);
        }
        Asset own = target.twin();
        if (target.structure() != null) {
            if (fleet.asset(own.id()).isEmpty()) {
                Responses.accepted(
                        Waiting.on(fleet.submit(own.id(), Event.Statement.define(request.by(), own.definition()))));
            }
            statements.put(
                    own.id(),
                    Event.Statement.of(
                            request.by(), log.statement(own.id(), id).set("assets", Json.tree(statements.keySet()))));
        }
        Map<String, Reply> stored = statements.size() > 1
                ? Waiting.on(fleet.submitAll(statements))
                : Map.of(
                        own.id(), Waiting.on(fleet.submit(own.id(), Objects.requireNonNull(statements.get(own.id())))));
        stored.values().forEach(Responses::accepted);
        replies.replaceAll(stored::getOrDefault);
        return report(id, replies, null);
    }

    /** What each rope would reply. A fault in any is thrown, so that nothing is stored. */
    private Map<String, Reply> tried(String id) {
        Map<String, Reply> replies = new LinkedHashMap<>();
        for (String rope : log.byRope().keySet()) {
            try {
                if (fleet.retired(rope)) {
                    throw new BadInputException("it is retired. Retract the retirement to add breaks");
                }
                replies.put(
                        rope,
                        Ledger.of(Objects.requireNonNull(ledgers.get(rope)), Mechanisms.ALL.sections())
                                .add(statement(rope, id), Times.micros(Instant.now()))
                                .reply(id));
            } catch (BadInputException e) {
                throw new BadInputException(log.name() + ", for " + rope + ": " + e.getMessage(), e);
            }
        }
        return replies;
    }

    private Event.Statement statement(String rope, String id) {
        ObjectNode body = log.statement(rope, id);
        return Event.Statement.of(
                request.by(), target.structure() == null ? body : body.put("structure", target.structure()));
    }

    private String freeId() {
        Set<String> taken = ledgers.values().stream()
                .flatMap(ledger -> ledger.events().stream())
                .map(Answers.Events.Entry::id)
                .collect(Collectors.toSet());
        String stem = "breaks-" + log.sha256().substring(0, HASH_DIGITS);
        String id = stem;
        for (int number = 2; taken.contains(id); number++) {
            id = stem + "-" + number;
        }
        return id;
    }

    private UploadReport report(@Nullable String id, Map<String, Reply> replies, @Nullable String problem) {
        ReadSummary read = log.summary();
        List<String> warnings = new ArrayList<>(log.warnings());
        List<UploadReport.Feed> feeds = new ArrayList<>();
        replies.forEach((rope, reply) -> {
            BreakCounts wires = Objects.requireNonNullElse(reply.breaks(), BreakCounts.NONE);
            ReadSummary.Channel rows = read.channels().get(feeds.size());
            feeds.add(new UploadReport.Feed(
                    rope,
                    FEED,
                    List.of("position"),
                    "wires",
                    null,
                    rows.start(),
                    rows.end(),
                    new SampleCounts(wires.fresh(), wires.repeated(), 0, 0)));
            reply.warnings().forEach(warning -> warnings.add(rope + ": " + warning));
        });
        SampleCounts counts =
                feeds.stream().map(UploadReport.Feed::counts).reduce(SampleCounts.NONE, SampleCounts::plus);
        boolean preview = request.mode() == UploadRequest.Mode.INSPECT;
        Verdict verdict =
                counts.fresh() == 0 ? Verdict.NOTHING_NEW : warnings.isEmpty() ? Verdict.GOOD : Verdict.DOUBTFUL;
        String summary =
                "A log of wire breaks: " + Words.count(counts.fresh(), "broken wire") + (preview ? " would be" : "")
                        + " added, " + counts.repeated() + " known already." + (preview ? " Nothing was stored." : "");
        return problem != null
                ? new UploadReport(
                        null,
                        read,
                        List.of(),
                        null,
                        problem,
                        null,
                        null,
                        null,
                        feeds,
                        List.of(),
                        List.of(),
                        warnings,
                        log.reading(),
                        List.of())
                : new UploadReport(
                        id,
                        read,
                        List.of(),
                        preview ? null : Long.valueOf(0),
                        null,
                        verdict,
                        summary,
                        counts,
                        feeds,
                        List.of(),
                        List.of(),
                        warnings,
                        log.reading(),
                        List.of());
    }
}
