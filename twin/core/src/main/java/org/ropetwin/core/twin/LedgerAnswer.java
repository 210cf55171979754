package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ropetwin.core.Times;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.UploadPart;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.statement.Upload;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Answers.Events.Uploaded;
import org.ropetwin.core.view.Answers.Events.UploadedChannel;
import org.ropetwin.core.view.SampleCounts;

/** A twin's ledger as it is shown, with what became of each upload's samples. */
final class LedgerAnswer {
    private LedgerAnswer() {}

    static Answers.Events of(TwinState state) {
        Map<Integer, List<UploadedChannel>> brought = new HashMap<>();
        for (String channel : state.asset().channels().keySet()) {
            for (UploadPart part : state.signals.get(channel).uploads()) {
                brought.computeIfAbsent(part.upload(), unused -> new ArrayList<>())
                        .add(new UploadedChannel(
                                channel,
                                Times.text(part.period().from()),
                                Times.text(part.period().to() - 1),
                                part.counts()));
            }
        }
        return new Answers.Events(state.ledger().entries().stream()
                .map(entry -> new Answers.Events.Entry(
                        entry.id(),
                        entry.type(),
                        Times.text(entry.recorded()),
                        entry.by(),
                        entry.body(),
                        state.plan().retractedBy().get(entry.id()),
                        state.plan().breakCounts(entry.id()),
                        entry.statement() instanceof Statement.UploadEntry stated
                                ? uploaded(stated.upload(), brought.getOrDefault(entry.number(), List.of()))
                                : null))
                .toList());
    }

    private static Uploaded uploaded(Upload upload, List<UploadedChannel> channels) {
        SampleCounts counts =
                channels.stream().map(UploadedChannel::counts).reduce(SampleCounts.NONE, SampleCounts::plus);
        return new Uploaded(counts.total() >= upload.samples(), counts, channels);
    }
}
