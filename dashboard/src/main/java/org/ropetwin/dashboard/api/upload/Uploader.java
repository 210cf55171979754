package org.ropetwin.dashboard.api.upload;

import io.micronaut.http.HttpStatus;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.SampleCounts;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.twin.Twins;
import org.ropetwin.dashboard.api.upload.UploadRequest.OnOtherReading;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.ingest.upload.Assessment;
import org.ropetwin.ingest.upload.ChannelData;
import org.ropetwin.ingest.upload.EarlierUploads;
import org.ropetwin.ingest.upload.Inlet;
import org.ropetwin.ingest.upload.ReadUpload;
import org.ropetwin.ingest.upload.UploadReport;
import org.ropetwin.mechanics.BadInputException;

/** Takes one upload that has been read to the twins: as a preview, or to be stored. */
final class Uploader {
    /** Of the progress, the share that storing takes. The rest is the twins' last counting. */
    private static final double STORED = 0.9;

    private final Fleet fleet;
    private final Twins twins;
    private final UploadRequest request;
    private final ReadUpload upload;
    private final DoubleConsumer progress;
    private final List<String> notes = new ArrayList<>();

    Uploader(Fleet fleet, Twins twins, UploadRequest request, ReadUpload upload, DoubleConsumer progress) {
        this.fleet = fleet;
        this.twins = twins;
        this.request = request;
        this.upload = upload;
        this.progress = progress;
    }

    /** The keys of the twins that it is for. */
    Set<String> keys() {
        Set<String> keys = new LinkedHashSet<>(List.of(upload.target().twin().id()));
        upload.channels().forEach(channel -> keys.add(channel.inlet().twin().id()));
        return keys;
    }

    UploadReport preview() {
        EarlierUploads earlier = earlier();
        Assessment assessment = new Assessment(upload, earlier, count(any -> false, progress));
        if (isRefused(earlier, assessment.isAllKnown() && earlier.same().isPresent())) {
            return assessment.preview(earlier.refusal(), notes);
        }
        if (!toReplace(earlier).isEmpty() || !earlier.brokenOff().isEmpty()) {
            notes.add("An earlier upload of these files would be undone first. It is still in these counts");
        }
        return assessment.preview(null, notes);
    }

    UploadReport store(UploadWriter writer) {
        EarlierUploads earlier = earlier();
        boolean undoes = !toReplace(earlier).isEmpty() || !earlier.brokenOff().isEmpty();
        if (request.appended() && !undoes) {
            earlier.skipStoredRows();
        }
        Optional<String> before = upload.size() == 0 ? earlier.newestAlike() : earlier.same();
        if (before.isPresent() && !undoes) {
            // Its period may have been withdrawn since, or one rope's part undone.
            Assessment again = new Assessment(upload, earlier, count(counts -> counts.fresh() > 0, progress));
            if (again.isAllKnown()) {
                object(again);
                return again.storedBefore(before.get(), notes);
            }
        }
        if (isRefused(earlier, false)) {
            throw new Problem(HttpStatus.CONFLICT, earlier.refusal()).with("earlier", earlier.otherReadings());
        }
        if (upload.size() == 0) {
            throw new BadInputException(request.name() + ": has no row with a time, so there is nothing to store");
        }
        if (request.strict()) {
            object(
                    new Assessment(
                            upload,
                            earlier,
                            count(counts -> counts.fresh() + counts.repeated() > 0, share -> progress.accept(0))),
                    undoes);
        }
        return write(writer, earlier);
    }

    private UploadReport write(UploadWriter writer, EarlierUploads earlier) {
        String id = earlier.freeId();

        for (String broken : earlier.brokenOff()) {
            writer.retract(broken, earlier.twinsOf(broken), "It broke off, and is sent again as " + id);
            notes.add("The upload " + broken + " of these files had broken off, and was undone");
        }
        for (String other : toReplace(earlier)) {
            writer.retract(other, earlier.twinsOf(other), "Replaced by " + id);
            notes.add("The upload " + other + ", which read these files in another way, was undone");
        }
        if (request.onOtherReading() == OnOtherReading.KEEP_BOTH) {
            earlier.otherReadings()
                    .forEach(other -> notes.add(other.id() + " read the same content in another way, and both count"));
        }
        writer.store(upload, id, share -> progress.accept(STORED * share));
        twins.awaitRecount(List.copyOf(upload.byTwin().keySet()));
        return new Assessment(upload, earlier, storedCounts(id)).stored(id, notes);
    }

    private List<String> toReplace(EarlierUploads earlier) {
        return request.onOtherReading() == OnOtherReading.REPLACE
                ? earlier.otherReadings().stream()
                        .map(UploadReport.OtherReading::id)
                        .toList()
                : List.of();
    }

    private boolean isRefused(EarlierUploads earlier, boolean storedAlready) {
        List<UploadReport.OtherReading> others = earlier.otherReadings();
        return switch (request.onOtherReading()) {
            case REFUSE -> !others.isEmpty() && !storedAlready;
            case REPLACE -> !others.stream().allMatch(UploadReport.OtherReading::replaceable);
            case KEEP_BOTH -> false;
        };
    }

    private void object(Assessment assessment) {
        object(assessment, false);
    }

    /** Conflicts are no objection while the upload that they may be with is about to be undone. */
    private void object(Assessment assessment, boolean undoes) {
        Optional<String> objection = request.strict() ? assessment.objection(undoes) : Optional.empty();
        if (objection.isPresent()) {
            throw new Problem(
                    HttpStatus.UNPROCESSABLE_ENTITY,
                    request.name() + " was not stored. " + objection.get() + ". To store it as it is, give --anyway");
        }
    }

    private Map<Inlet, SampleCounts> count(Predicate<SampleCounts> enough, DoubleConsumer counted) {
        return UploadCounter.count(fleet, upload, enough, counted);
    }

    private EarlierUploads earlier() {
        EarlierUploads alike = new EarlierUploads(upload, ledgers(keys(), EarlierUploads.questions(upload)));
        return alike.otherReadings().isEmpty()
                ? alike
                : new EarlierUploads(upload, ledgers(keys(), key -> new Question.Events(Question.When.NOW)));
    }

    private Map<String, Answers.Events> ledgers(
            Collection<String> keys, Function<String, Question<Answers.Events>> question) {
        Map<String, Answers.Events> ledgers = new LinkedHashMap<>();
        keys.stream()
                .filter(key -> fleet.asset(key).isPresent())
                .forEach(key -> ledgers.put(key, Waiting.on(fleet.ask(key, question.apply(key)))));
        return ledgers;
    }

    private Map<Inlet, SampleCounts> storedCounts(String id) {
        Map<String, List<ChannelData>> fed = upload.byTwin();
        Map<Inlet, SampleCounts> counts = new HashMap<>();
        ledgers(fed.keySet(), key -> new Question.Uploads(id, List.of(), List.of()))
                .forEach((twin, ledger) -> {
                    Map<String, SampleCounts> byChannel = new HashMap<>();
                    ledger.events().stream()
                            .filter(entry -> entry.id().equals(id))
                            .flatMap(entry -> Stream.ofNullable(entry.upload()))
                            .flatMap(uploaded -> uploaded.channels().stream())
                            .forEach(channel -> byChannel.put(channel.channel(), channel.counts()));
                    for (ChannelData channel : fed.getOrDefault(twin, List.of())) {
                        counts.put(
                                channel.inlet(),
                                byChannel.getOrDefault(channel.inlet().channel().name(), SampleCounts.NONE));
                    }
                });
        return counts;
    }
}
