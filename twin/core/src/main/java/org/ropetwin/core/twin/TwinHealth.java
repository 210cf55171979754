package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Cause;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.archive.ArchiveWait;
import org.ropetwin.core.ledger.DefinitionDoubts;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.view.Severity;

/** What a twin must say of itself, whatever its mechanisms: a definition in doubt, entries or files that it cannot read, a backlog. */
record TwinHealth(Evaluation evaluation) implements Figures {
    /** A question waits this long for its twin to catch up, so a shorter backlog is never seen. */
    private static final long LONGEST_BACKLOG = 5 * Times.SECOND;

    static boolean isLagging(TwinState state) {
        return state.backlog() > LONGEST_BACKLOG;
    }

    private static List<String> unread(Plan plan) {
        return plan.unread().entrySet().stream()
                .map(entry -> "The " + entry.getKey().type() + " '"
                        + entry.getKey().id() + "' cannot be read, and is left out ("
                        + entry.getValue().getMessage() + "). "
                        + (entry.getKey().type().equals("definition") ? "Send" : "Retract it, and record")
                        + " it again, corrected")
                .toList();
    }

    @Override
    public void assess(Assessments out) {
        List<String> unread = unread(evaluation.state().plan());
        boolean holds = !unread.isEmpty() && !evaluation.isRetired();
        Supplier<Detail> detail = () -> Detail.of(unread.get(0));
        out.add(
                TwinRule.LEDGER_UNREADABLE,
                "ledger",
                holds ? Severity.WARNING : null,
                detail,
                () -> holds
                        ? Course.present(evaluation.scope().now(), Severity.WARNING, unread.size(), detail)
                        : Course.NONE);
        out.add(TwinRule.TWIN_FAILED, TwinFailure.KEY.subject(), null, () -> Detail.of(""), () -> Course.NONE);
        assessArchive(out);
    }

    private void assessArchive(Assessments out) {
        ArchiveWait wait = evaluation.state().archiveWait();
        Collection<String> faults = evaluation.state().archiveFaults().files().values();
        boolean holds = wait.failed() || !faults.isEmpty();
        Supplier<Detail> detail = () -> Detail.of(
                wait.failed()
                        ? wait.sentence()
                        : faults.iterator().next()
                                + (faults.size() == 1 ? "" : ". It is one of " + faults.size() + " such files"));
        // While the twin waits, this is never settled. That keeps the alerts of the rules that wait from ending.
        out.add(
                TwinRule.ARCHIVE_UNREADABLE,
                "archive",
                holds ? Severity.WARNING : null,
                detail,
                () -> new Course(
                        holds
                                ? Course.present(evaluation.scope().now(), Severity.WARNING, 0, detail)
                                        .excursions()
                                : List.of(),
                        wait.equals(ArchiveWait.NONE)));
    }

    @Override
    public List<Unknown> unknowns() {
        TwinState state = evaluation.state();
        List<String> ofDefinition = state.remember(
                "definition doubts",
                evaluation.ropes().stream().map(rope -> rope.life().period()).toList(),
                () -> DefinitionDoubts.of(state.plan(), state.moment(evaluation.scope())));
        List<Unknown> all = new ArrayList<>();
        ofDefinition.forEach(why -> all.add(new Unknown(Cause.DEFINITION, why)));
        unread(state.plan()).forEach(why -> all.add(new Unknown(Cause.LEDGER, why)));
        ArchiveWait wait = state.archiveWait();
        if (!wait.equals(ArchiveWait.NONE)) {
            all.add(new Unknown(Cause.BACKLOG, wait.sentence()));
        }
        if (isLagging(state)) {
            all.add(new Unknown(
                    Cause.BACKLOG,
                    "The twin is " + Words.duration(Times.seconds(state.backlog()))
                            + " behind with what has arrived, so its figures may be out of date"));
        }
        return all;
    }
}
