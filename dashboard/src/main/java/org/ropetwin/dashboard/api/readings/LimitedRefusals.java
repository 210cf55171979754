package org.ropetwin.dashboard.api.readings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fleet.Refusals;
import org.ropetwin.mechanics.BadInputException;

/** The refused messages of some twins, one twin after another. A message that names no known twin is nobody's. */
final class LimitedRefusals {
    private static final String BETWEEN = "~";
    private static final int SEARCHED_AT_ONCE = 1000;

    private final Refusals refusals;
    private final List<String> twins;

    /** {@code twins} are in order. */
    LimitedRefusals(Refusals refusals, List<String> twins) {
        this.refusals = refusals;
        this.twins = twins;
    }

    /** {@code next} is a twin, and a place in its own list. */
    Refusals.Page list(@Nullable String next, int limit) {
        String[] from = (next == null ? BETWEEN : next).split(BETWEEN, -1);
        if (from.length != 2) {
            throw new BadInputException("next: give the value that the page before ended with.");
        }
        long total = 0;
        List<Refusals.Refusal> found = new ArrayList<>();
        String after = null;
        for (String twin : refusals.list(null, null, 1).total() == 0 ? List.<String>of() : twins) {
            boolean due = after == null && twin.compareTo(from[0]) >= 0;
            Refusals.Page page =
                    refusals.list(twin, twin.equals(from[0]) ? from[1] : null, due ? limit - found.size() : 0);
            total += page.total();
            if (due) {
                page.refused().forEach(refusal -> found.add(shown(refusal)));
                after = page.next() == null ? null : twin + BETWEEN + page.next();
            }
        }
        return new Refusals.Page(total, found, after);
    }

    /** A bridge's message is kept whole, and may hold the readings of other structures too. */
    private static Refusals.Refusal shown(Refusals.Refusal kept) {
        return !kept.source().equals("bridge")
                ? kept
                : new Refusals.Refusal(
                        kept.id(),
                        kept.time(),
                        kept.source(),
                        kept.topic(),
                        kept.asset(),
                        kept.channel(),
                        kept.format(),
                        kept.reason(),
                        new byte[0]);
    }

    /** Those that have messages waiting. */
    List<String> owners() {
        return twins.stream()
                .filter(twin -> refusals.list(twin, null, 0).total() > 0)
                .toList();
    }

    Optional<String> ownerOf(String id) {
        return twins.stream().filter(twin -> holds(twin, id)).findFirst();
    }

    private boolean holds(String twin, String id) {
        String next = null;
        do {
            Refusals.Page page = refusals.list(twin, next, SEARCHED_AT_ONCE);
            if (page.refused().stream().anyMatch(refusal -> refusal.id().equals(id))) {
                return true;
            }
            next = page.next();
        } while (next != null);
        return false;
    }
}
