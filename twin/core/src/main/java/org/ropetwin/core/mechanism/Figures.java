package org.ropetwin.core.mechanism;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.view.ExtensionVerdict;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.Working;

/** What one mechanism makes of a twin at one look. The status and the governing criterion come from these alone. */
public interface Figures {
    /** Says what each of its rules finds. */
    void assess(Assessments out);

    /** How near each of its criteria is to its limit. While all are within, the nearest governs. */
    default List<Usage> usages() {
        return List.of();
    }

    /** Why it cannot vouch for the rope. With any, the status is not OK. */
    default List<Unknown> unknowns() {
        return List.of();
    }

    /** Why nobody would sign for it all the same. They are asked for only if the rope would be OK, and make it unknown. */
    default List<TwinView.Governing> reservations() {
        return List.of();
    }

    /** Since when it has seen a sign of harm that no limit judges. That is inspected as after a warning. Only a view asks. */
    default OptionalLong suspectSince() {
        return OptionalLong.empty();
    }

    /** The channels that it cannot do without. If one is silent or faulty, the status is not OK. */
    default Set<String> needs() {
        return Set.of();
    }

    /** What its rules are waiting for, if they are. */
    default Optional<String> awaits() {
        return Optional.empty();
    }

    /** For the page, the report, the CSV and the command line. */
    default List<Panel> panels() {
        return List.of();
    }

    /** How its figures come about. Only a view asks for them. */
    default List<Working> workings() {
        return List.of();
    }

    /** Whether each of its limits would still be kept. */
    default List<ExtensionVerdict.Criterion> criteria(Proposal proposal) {
        return List.of();
    }

    /** About the twin as a whole. */
    default List<String> notes() {
        return List.of();
    }

    /** How far the data's clock is known to run behind, which makes no alert late. */
    default long clockLag() {
        return 0;
    }

    /** How soon time alone may change what it finds. */
    default long holdsFor() {
        return Times.END;
    }

    /** {@code usage} is 1 at the limit. */
    record Usage(
            Rule rule, @Nullable String segment, @Nullable Double positionM, double usage, Supplier<String> message) {}

    record Unknown(Cause cause, String why) {}

    /** In the order in which to tell them, since each can be the reason for those after it. */
    enum Cause {
        DEFINITION,
        LEDGER,
        BACKLOG,
        MODEL,
        WAITING,
        SENSOR,
        MEASUREMENT,
        ESTIMATE
    }
}
