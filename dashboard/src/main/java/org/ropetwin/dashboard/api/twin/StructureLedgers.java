package org.ropetwin.dashboard.api.twin;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Answers.Events.Entry;
import org.ropetwin.core.view.Answers.Events.Uploaded;
import org.ropetwin.core.view.Answers.Events.UploadedChannel;
import org.ropetwin.core.view.SampleCounts;
import org.ropetwin.dashboard.api.job.Inquiry;

/** A structure's ledger with each upload as a whole. Its twin knows only the part that came to its own channels. */
@Singleton
final class StructureLedgers {
    private static final int MOST_KEPT = 100_000;
    private static final Comparator<String> BY_TIME = Comparator.comparingLong(time -> Times.parse("time", time));

    private record UploadKey(String structure, String id) {}

    /** The counts of a complete upload never change, and adding them up takes the ledgers of all its ropes. */
    private final Map<UploadKey, Uploaded> complete = new ConcurrentHashMap<>();

    private final Fleet fleet;

    StructureLedgers(Fleet fleet) {
        this.fleet = fleet;
    }

    Answers.Events of(Inquiry inquiry, String key, Question.Events question) {
        List<Entry> own = inquiry.ask(key, question).events();
        Long asOf = question.when().asOf();
        Map<String, Uploaded> whole = new HashMap<>();
        List<Entry> toSum = new ArrayList<>();
        for (Entry entry : own) {
            Uploaded known = asOf == null ? complete.get(new UploadKey(key, entry.id())) : null;
            if (known != null) {
                whole.put(entry.id(), known);
            } else if (entry.upload() != null) {
                toSum.add(entry);
            }
        }
        Map<String, List<Uploaded>> parts = partsOfRopes(inquiry, toSum, asOf);
        if (complete.size() > MOST_KEPT) {
            complete.clear();
        }
        for (Entry entry : toSum) {
            Uploaded sum = sum(entry, parts.getOrDefault(entry.id(), List.of()));
            whole.put(entry.id(), sum);
            if (sum.complete()) {
                complete.put(new UploadKey(key, entry.id()), sum);
            }
        }
        return new Answers.Events(own.stream()
                .map(entry -> new Entry(
                        entry.id(),
                        entry.type(),
                        entry.recorded(),
                        entry.by(),
                        entry.body(),
                        entry.retractedBy(),
                        entry.breaks(),
                        whole.get(entry.id())))
                .toList());
    }

    /** By the id of the upload. */
    private Map<String, List<Uploaded>> partsOfRopes(Inquiry inquiry, List<Entry> uploads, @Nullable Long asOf) {
        List<String> ropes = uploads.stream()
                .flatMap(entry -> LedgerIndex.ties(entry).assets().stream())
                .distinct()
                .filter(rope -> fleet.asset(rope).isPresent())
                .toList();
        Map<String, List<Uploaded>> parts = new HashMap<>();
        for (Answers.Events ledger : inquiry.askEach(ropes, new Question.Events(new Question.When(Period.ALL, asOf)))) {
            for (Entry entry : ledger.events()) {
                if (entry.upload() != null) {
                    parts.computeIfAbsent(entry.id(), id -> new ArrayList<>()).add(entry.upload());
                }
            }
        }
        return parts;
    }

    private static Uploaded sum(Entry entry, List<Uploaded> ofRopes) {
        Uploaded own = Objects.requireNonNull(entry.upload());
        Map<String, UploadedChannel> byName = new TreeMap<>();
        for (Uploaded part : ofRopes) {
            part.channels()
                    .forEach(fed -> byName.merge(
                            fed.channel(),
                            new UploadedChannel(fed.channel(), fed.from(), fed.to(), fed.counts(), 1),
                            StructureLedgers::joined));
        }
        return new Uploaded(
                own.complete()
                        && ofRopes.size() >= LedgerIndex.ties(entry).assets().size()
                        && ofRopes.stream().allMatch(Uploaded::complete),
                ofRopes.stream().map(Uploaded::counts).reduce(own.counts(), SampleCounts::plus),
                Stream.concat(own.channels().stream(), byName.values().stream()).toList());
    }

    private static UploadedChannel joined(UploadedChannel some, UploadedChannel one) {
        return new UploadedChannel(
                some.channel(),
                BinaryOperator.minBy(BY_TIME).apply(some.from(), one.from()),
                BinaryOperator.maxBy(BY_TIME).apply(some.to(), one.to()),
                some.counts().plus(one.counts()),
                Objects.requireNonNull(some.ropes()) + 1);
    }
}
