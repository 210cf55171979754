package org.ropetwin.core.alert;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.view.Alert;

/**
 * Shares out the excursions that nobody has dealt with among a rule's open alerts. The result depends on the excursions
 * and on what people have done, and not on the order in which the data came.
 *
 * @param byAlert for each open alert, by its number; empty if its cause has gone
 * @param unraised those that need an alert
 */
record Assignment(Map<Integer, Cause> byAlert, List<Cause> unraised) {
    /** A conductor may go slack each afternoon of a summer. The last of so many alerts takes all that follow. */
    static final int MOST_OPEN = 10;

    static Assignment of(
            Condition.Manner manner, List<Excursion> all, List<@Nullable Level> accepted, List<OpenAlert> open) {
        Map<Period, @Nullable Level> levels = new HashMap<>();
        List<Excursion> free = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).level().worseThan(accepted.get(i))) {
                free.add(all.get(i));
                levels.put(all.get(i).span(), accepted.get(i));
            }
        }
        Function<List<Excursion>, Cause> cause = some ->
                new Cause(some, some.isEmpty() ? null : levels.get(some.get(0).span()));
        Map<Integer, Cause> byAlert = new TreeMap<>();
        List<OpenAlert> untouched = new ArrayList<>();
        OpenAlert shelved = null;
        for (OpenAlert each : open) {
            byAlert.put(each.number(), cause.apply(List.of()));
            if (each.isAcknowledged()) {
                // An acknowledgement is for what the person saw, and must not swallow what came after.
                byAlert.put(each.number(), cause.apply(take(free, each::covers)));
            } else if (each.alert().state() == Alert.State.SHELVED && shelved == null) {
                shelved = each;
            } else {
                untouched.add(each);
            }
        }
        if (shelved != null) {
            byAlert.put(
                    shelved.number(),
                    cause.apply(take(free, each -> untouched.stream().noneMatch(other -> other.covers(each)))));
        }
        boolean separate = manner == Condition.Manner.EPISODIC || manner == Condition.Manner.DROP;
        List<Cause> unraised = new ArrayList<>();
        for (List<Excursion> group : groups(free, separate ? MOST_OPEN : 1, untouched)) {
            Optional<OpenAlert> owner = untouched.stream()
                    .filter(each -> !separate || group.stream().anyMatch(each::covers))
                    .findFirst();
            owner.ifPresent(untouched::remove);
            owner.ifPresentOrElse(
                    each -> byAlert.put(each.number(), cause.apply(group)), () -> unraised.add(cause.apply(group)));
        }
        return new Assignment(byAlert, unraised);
    }

    private static List<Excursion> take(List<Excursion> from, Predicate<Excursion> wanted) {
        List<Excursion> taken = from.stream().filter(wanted).toList();
        from.removeIf(wanted);
        return taken;
    }

    /** An alert that has several excursions keeps them, so that closing another does not split it. */
    private static List<List<Excursion>> groups(List<Excursion> free, int most, List<OpenAlert> open) {
        List<List<Excursion>> groups = new ArrayList<>();
        for (int i = 0; i < free.size(); i++) {
            Excursion next = free.get(i);
            if (i == most - 1
                    || open.stream().anyMatch(each -> each.tracking().excursions() > 1 && each.covers(next))) {
                groups.add(free.subList(i, free.size()));
                break;
            }
            groups.add(List.of(next));
        }
        return groups;
    }
}
