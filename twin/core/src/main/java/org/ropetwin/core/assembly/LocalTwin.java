package org.ropetwin.core.assembly;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.line.LocalStructure;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.ScratchStore;
import org.ropetwin.core.twin.Twin;
import org.ropetwin.core.twin.TwinFactory;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.BadInputException;

/** A twin run in this thread on a recorded history, with no broker. Its clock is the time of the newest sample. */
public final class LocalTwin implements AutoCloseable {
    private final ScratchStore store = new ScratchStore();
    private final LocalStructure structure = new LocalStructure();

    private final TwinFactory factory;
    private final Twin twin;
    private final List<String> warnings;

    private @Nullable Reply reply;
    private long now = Times.DAWN;
    private @Nullable LocalTwin partner;

    private final Effects effects = new Effects() {
        @Override
        public void replied(Reply given) {
            reply = given;
        }

        @Override
        public void loaded(MeanTensions load) {
            structure.add(load);
        }

        @Override
        public void sent(String to, Event event) {
            if (partner != null && partner.twin.state().id.equals(to)) {
                partner.now = Math.max(partner.now, now);
                partner.twin.apply(new RecordedEvent(partner.clock(), event), partner.effects);
            }
        }

        @Override
        public void refused(Event.Readings readings, String reason) {
            throw new BadInputException(reason);
        }
    };

    public LocalTwin(Asset asset) {

        factory = TwinFactory.forReplay(asset.id(), Mechanisms.of(asset.id()));
        twin = factory.open(store);
        warnings = twin.addToLedger(Event.Statement.define("replay", asset.definition()), 0)
                .warnings();
    }

    /** Gives this line the tension that its floater's motion implies. Call once all the motion has been added, and the line's statements. */
    public void estimateFrom(LocalTwin floater) {
        partner = floater;
        floater.partner = this;
        twin.tick(clock(), effects);
        floater.settle();
    }

    /** What is doubtful in the definition. */
    public List<String> warnings() {
        return warnings;
    }

    public void add(String channel, Samples samples) {
        if (samples.size() > 0) {
            now = Math.max(now, samples.times()[samples.size() - 1]);
            twin.apply(new RecordedEvent(now, new Event.Readings(channel, samples)), effects);
        }
    }

    /**
     * Records a statement, as made at the given time.
     *
     * @return what it does that its author may not expect
     * @throws BadInputException if the twin refuses it
     */
    public List<String> state(JsonNode body, long recordedMicros) {
        twin.apply(new RecordedEvent(recordedMicros, Event.Statement.of("replay", body)), effects);
        String problem = Objects.requireNonNull(reply).problem();
        if (problem != null) {
            throw new BadInputException(problem);
        }
        return reply.warnings();
    }

    /**
     * When to start a record that has no dates, so that its loads meet the rope as it was found. 0 if nothing was found, or if
     * a statement is dated by the record's own clock, which counts from 1970.
     */
    public long startAfterFindings() {
        LongSummaryStatistics found = twin.state().plan().lives().stream()
                .flatMap(List::stream)
                .flatMap(life -> life.observations().stream())
                .mapToLong(Observation::time)
                .summaryStatistics();
        boolean byItsClock = twin.state().ledger().entries().stream()
                .flatMap(entry -> Stream.of("time", "from", "to")
                        .map(key -> entry.body().path(key).asText()))
                .anyMatch(time -> time.startsWith("1970"));
        return found.getCount() == 0 || byItsClock ? 0 : Times.floor(found.getMax(), Times.SECOND) + Times.SECOND;
    }

    /** Judges what has been added so far, and gives the twin. */
    public TwinView view() {
        return ask(Question.present());
    }

    private long clock() {
        return now == Times.DAWN ? twin.state().ledger().lastRecorded() : now;
    }

    public <A> A ask(Question<A> question) {
        settle();
        return factory.answer(store, question, clock(), clock(), Progress.NONE);
    }

    private void settle() {
        long clock = clock();
        twin.state().signals.finish(share -> {});
        List<Event.TensionDrop> heard = structure.drops();
        do {
            heard.forEach(drop -> twin.apply(new RecordedEvent(clock, drop), effects));
            twin.tick(clock, effects);
            heard = structure.drops();
        } while (twin.hasWork() || !heard.isEmpty());
    }

    @Override
    public void close() {
        try (store) {
            structure.close();
        }
    }
}
