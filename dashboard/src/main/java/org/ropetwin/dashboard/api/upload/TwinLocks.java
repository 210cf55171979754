package org.ropetwin.dashboard.api.upload;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.ropetwin.core.fleet.UnavailableException;

/** Lets one upload at a time judge and feed a twin, so that the second of a double click finds the first in the ledger. */
final class TwinLocks {
    private static final long LOOK_EVERY_MILLIS = 200;

    private final Set<String> held = new HashSet<>();

    /** Takes all or none, so that two uploads cannot wait for each other. {@code whileWaiting} may throw to give up. */
    <T> T holding(Set<String> twins, Runnable whileWaiting, Supplier<T> work) {
        take(twins, whileWaiting);
        try {
            return work.get();
        } finally {
            release(twins);
        }
    }

    private synchronized void take(Set<String> twins, Runnable whileWaiting) {
        try {
            while (!Collections.disjoint(held, twins)) {
                whileWaiting.run();
                wait(LOOK_EVERY_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("The service is stopping", e);
        }
        held.addAll(twins);
    }

    private synchronized void release(Set<String> twins) {
        held.removeAll(twins);
        notifyAll();
    }
}
