package org.ropetwin.core.ledger;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.ropetwin.core.Times;
import org.ropetwin.core.statement.Statement;

/**
 * What a ledger says of how readings came in.
 *
 * @param uploads the number of each upload's entry, by its id
 * @param lastWithdrawal when the last was stated, whether it stands or not; {@link Times#DAWN} if none was
 */
public record Receipts(Map<String, Integer> uploads, Withdrawals withdrawn, long lastWithdrawal) {
    static Receipts of(List<Entry> ledger, Predicate<Entry> stands) {
        Map<String, Integer> uploads = new HashMap<>();
        long lastWithdrawal = Times.DAWN;
        for (Entry entry : ledger) {
            if (entry.statement() instanceof Statement.UploadEntry) {
                uploads.put(entry.id(), entry.number());
            } else if (entry.statement() instanceof Statement.Withdrawal) {
                lastWithdrawal = Math.max(lastWithdrawal, entry.recorded());
            }
        }
        return new Receipts(uploads, Withdrawals.of(ledger, stands), lastWithdrawal);
    }

    /** For a replay, whose files are the data as it should have been. */
    public Receipts withNothingWithdrawn() {
        return new Receipts(uploads, Withdrawals.NONE, Times.DAWN);
    }
}
