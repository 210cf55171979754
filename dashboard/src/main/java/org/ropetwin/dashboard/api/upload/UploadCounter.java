package org.ropetwin.dashboard.api.upload;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.ropetwin.core.Samples;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.SampleCounts;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.ingest.upload.ChannelData;
import org.ropetwin.ingest.upload.Inlet;
import org.ropetwin.ingest.upload.ReadUpload;

/** Asks the twins what storing an upload's samples would give, and stores nothing. */
final class UploadCounter {
    private static final int ASKED_AT_ONCE = 4;

    private record Asked(Inlet inlet, CompletableFuture<SampleCounts> answer) {}

    private final Fleet fleet;
    private final Deque<Asked> asked = new ArrayDeque<>();
    private final Map<Inlet, SampleCounts> counts = new HashMap<>();

    private UploadCounter(Fleet fleet) {
        this.fleet = fleet;
    }

    /** Stops early once an answer is {@code enough}. */
    static Map<Inlet, SampleCounts> count(
            Fleet fleet, ReadUpload upload, Predicate<SampleCounts> enough, DoubleConsumer progress) {
        UploadCounter counter = new UploadCounter(fleet);
        try {
            counter.run(upload, enough, progress);
            return counter.counts;
        } finally {
            counter.asked.forEach(left -> left.answer.cancel(true));
        }
    }

    private void run(ReadUpload upload, Predicate<SampleCounts> enough, DoubleConsumer progress) {
        double total = (double) upload.size();
        long done = 0;
        for (ChannelData channel : upload.channels()) {
            Inlet inlet = channel.inlet();
            for (Iterator<Samples> blocks = channel.blocks(); blocks.hasNext(); ) {
                Samples block = blocks.next();
                asked.add(new Asked(
                        inlet,
                        fleet.ask(
                                inlet.twin().id(),
                                new Question.Counts(inlet.channel().name(), block))));
                if (asked.size() == ASKED_AT_ONCE && enough.test(takeAnswer())) {
                    return;
                }
                done += block.size();
                progress.accept((double) done / total);
            }
        }
        while (!asked.isEmpty()) {
            takeAnswer();
        }
    }

    private SampleCounts takeAnswer() {
        Asked first = asked.remove();
        SampleCounts answer = Waiting.on(first.answer);
        counts.merge(first.inlet, answer, SampleCounts::plus);
        return answer;
    }
}
