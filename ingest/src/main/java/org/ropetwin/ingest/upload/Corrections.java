package org.ropetwin.ingest.upload;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.statement.StatementReader;
import org.ropetwin.core.view.Answers;

/** The exclusions and withdrawals that stand in the ledgers of an upload's twins. */
final class Corrections {
    private record Excluded(String twin, String id, Statement.Exclusion exclusion) {}

    private record Withdrawn(String twin, long recorded, Statement.Withdrawal withdrawal) {}

    private final List<Excluded> exclusions = new ArrayList<>();
    private final List<Withdrawn> withdrawals = new ArrayList<>();

    /** For an entry that stands. */
    void take(String twin, Answers.Events.Entry entry) {
        if (!entry.type().equals("exclusion") && !entry.type().equals("withdrawal")) {
            return;
        }
        long recorded = Times.parse("recorded", entry.recorded());
        Statement statement = StatementReader.readEntry(entry.body(), recorded);
        if (statement instanceof Statement.Exclusion exclusion) {
            exclusions.add(new Excluded(twin, entry.id(), exclusion));
        } else if (statement instanceof Statement.Withdrawal withdrawal
                // A ledger does not say when the last of an upload's samples arrived.
                && !entry.body().hasNonNull("received-to")) {
            withdrawals.add(new Withdrawn(twin, recorded, withdrawal));
        }
    }

    /** The ids of the exclusions that keep some of these samples out of the figures. */
    List<String> excluding(ChannelData channel) {
        Inlet inlet = channel.inlet();
        return channel.periodToStore().stream()
                .flatMap(period -> exclusions.stream()
                        .filter(each -> each.twin.equals(inlet.twin().id())
                                && isFor(
                                        each.exclusion.channel(),
                                        inlet.channel().name())
                                && each.exclusion.period().overlaps(period)))
                .map(Excluded::id)
                .toList();
    }

    /** Whether all that an upload gave this channel has been taken out since. */
    boolean withdrew(String twin, long uploaded, Answers.Events.UploadedChannel fed) {
        Period period = new Period(Times.parse("from", fed.from()), Times.parse("to", fed.to()) + 1);
        return withdrawals.stream()
                .anyMatch(each -> each.twin.equals(twin)
                        && each.recorded > uploaded
                        && each.withdrawal.received().holds(uploaded)
                        && isFor(each.withdrawal.channel(), fed.channel())
                        && period.within(each.withdrawal.period()).equals(period));
    }

    private static boolean isFor(@Nullable String channel, String name) {
        return channel == null || channel.equals(name);
    }
}
