package org.ropetwin.core.ledger;

import java.util.ArrayList;
import java.util.List;
import org.ropetwin.core.Words;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/** The uploads whose samples have not all come: those under way, and those that broke off. */
public record OpenUploads(Store store) {
    record Open(int number, long awaited) {}

    private static String key(int number) {
        return Key.OPEN_UPLOAD.prefix + Stored.sortable(number);
    }

    public void await(int number, long samples) {
        if (samples > 0) {
            Stored.put(store, key(number), new Open(number, samples));
        } else {
            store.delete(key(number));
        }
    }

    public void took(int number, int samples) {
        Stored.get(store, key(number), Open.class).ifPresent(open -> await(number, open.awaited() - samples));
    }

    /** One for each that stands in a ledger. */
    public List<String> notes(Ledger ledger) {
        List<String> notes = new ArrayList<>();
        for (Open open : Stored.all(store, Key.OPEN_UPLOAD.prefix, Open.class)) {
            Entry entry =
                    open.number() <= ledger.entries().size() ? ledger.entries().get(open.number() - 1) : null;
            if (entry != null && !ledger.plan().orElseThrow().retractedBy().containsKey(entry.id())) {
                notes.add("The upload '" + entry.id() + "' lacks " + Words.count(open.awaited(), "sample")
                        + ". If it is not still running, it broke off: send it again.");
            }
        }
        return notes;
    }
}
