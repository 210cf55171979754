package org.ropetwin.core.twin;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.ropetwin.core.Times;
import org.ropetwin.core.ledger.Entry;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.statement.Upload;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Answers.Events.Uploaded;
import org.ropetwin.core.view.Answers.Events.UploadedChannel;
import org.ropetwin.core.view.SampleCounts;

/** A twin's ledger as it is shown, with what became of each upload's samples. */
final class LedgerAnswer {
    /** Of the uploads of one name that were read in one way, and of all. */
    private static final int NEWEST = 5;

    private LedgerAnswer() {}

    static Answers.Events of(TwinState state) {
        return shown(state, state.ledger().entries());
    }

    static Answers.Events of(TwinState state, Question.Uploads asked) {
        Set<String> hashes = Set.copyOf(asked.hashes());
        Set<String> names = Set.copyOf(asked.names());
        Map<Object, Integer> taken = new HashMap<>();
        Predicate<Object> amongNewest = kind -> taken.merge(kind, 1, Integer::sum) <= NEWEST;
        Deque<Entry> wanted = new ArrayDeque<>();
        List<Entry> entries = state.ledger().entries();
        for (int i = entries.size() - 1; i >= 0; i--) {
            Entry entry = entries.get(i);
            boolean bears = entry.id().startsWith(asked.idStart())
                    || entry.statement() instanceof Statement.Exclusion
                    || entry.statement() instanceof Statement.Withdrawal;
            if (entry.statement() instanceof Statement.UploadEntry stated
                    && !state.plan().retractedBy().containsKey(entry.id())) {
                Upload upload = stated.upload();
                bears |= amongNewest.test("any")
                        || upload.contents().stream().anyMatch(content -> hashes.contains(content.hash()));
                for (Upload.File file : upload.files()) {
                    bears |= hashes.contains(file.sha256())
                            || (names.contains(Upload.lastName(file.name()))
                                    && amongNewest.test(
                                            List.of(Upload.lastName(file.name()), upload.reading(), upload.columns())));
                }
            }
            if (bears) {
                wanted.addFirst(entry);
            }
        }
        return shown(state, wanted);
    }

    private static Answers.Events shown(TwinState state, Collection<Entry> entries) {
        return new Answers.Events(entries.stream()
                .map(entry -> new Answers.Events.Entry(
                        entry.id(),
                        entry.type(),
                        Times.text(entry.recorded()),
                        entry.by(),
                        entry.body(),
                        state.plan().retractedBy().get(entry.id()),
                        state.plan().breakCounts(entry.id()),
                        entry.statement() instanceof Statement.UploadEntry stated
                                ? uploaded(state, entry.number(), stated.upload())
                                : null))
                .toList());
    }

    private static Uploaded uploaded(TwinState state, int number, Upload upload) {
        List<UploadedChannel> channels = new ArrayList<>();
        for (String channel : state.asset().channels().keySet()) {
            state.signals
                    .get(channel)
                    .upload(number)
                    .ifPresent(part -> channels.add(new UploadedChannel(
                            channel,
                            Times.text(part.period().from()),
                            Times.text(part.period().to() - 1),
                            part.counts())));
        }
        SampleCounts counts =
                channels.stream().map(UploadedChannel::counts).reduce(SampleCounts.NONE, SampleCounts::plus);
        return new Uploaded(counts.total() >= upload.samples(), counts, channels);
    }
}
