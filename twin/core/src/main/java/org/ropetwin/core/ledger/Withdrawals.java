package org.ropetwin.core.ledger;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.statement.Statement;

/**
 * The readings that a ledger takes out: those of retracted uploads, and those of withdrawn periods.
 *
 * @param uploads the numbers of their entries
 */
public record Withdrawals(Set<Integer> uploads, List<Stated> periods) {
    public static final Withdrawals NONE = new Withdrawals(Set.of(), List.of());

    /** Of every channel, if none is named. {@code received} ends when it was stated, at the latest. */
    public record Stated(@Nullable String channel, Period period, Period received) {}

    static Withdrawals of(List<Entry> ledger, Predicate<Entry> stands) {
        Set<Integer> uploads = new TreeSet<>();
        List<Stated> periods = new ArrayList<>();
        for (Entry entry : ledger) {
            if (entry.statement() instanceof Statement.UploadEntry && !stands.test(entry)) {
                uploads.add(entry.number());
            } else if (entry.statement() instanceof Statement.Withdrawal stated && stands.test(entry)) {
                periods.add(new Stated(stated.channel(), stated.period(), stated.received()));
            }
        }
        return new Withdrawals(uploads, periods);
    }

    public Withdrawals of(String channel) {
        return new Withdrawals(
                uploads,
                periods.stream()
                        .filter(each -> each.channel() == null || channel.equals(each.channel()))
                        .toList());
    }

    /** {@code upload} is 0 for a sample that came by no upload. */
    public boolean take(int upload, long time, long recorded) {
        for (Stated each : periods) {
            if (each.period().holds(time) && each.received().holds(recorded)) {
                return true;
            }
        }
        return upload != 0 && uploads.contains(upload);
    }
}
