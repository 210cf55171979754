package org.ropetwin.core.ledger;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.baseline.LearnedBaseline;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Rope;

/**
 * What has been stated of a bridge's baseline, or of a stay's tests and strands. Each list is in time order.
 *
 * @param references a bridge's. Each holds until the next begins
 */
public record StayWork(
        List<Statement.ReferencePeriod> references, List<Statement.LiftOff> liftOffs, List<NewStrands> newStrands) {
    /** {@code rope} is the name of the {@link Life} that they were put into. */
    public record NewStrands(long time, String rope, List<String> strands, Set<String> elements) {}

    StayWork() {
        this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    /** A later statement takes the place of any that it overlaps. */
    void accept(Statement.ReferencePeriod reference) {
        references.removeIf(earlier -> earlier.period().overlaps(reference.period()));
        references.add(reference);
        references.sort(Comparator.comparingLong(each -> each.period().from()));
    }

    List<String> warnings() {
        return references.stream()
                .map(Statement.ReferencePeriod::period)
                .filter(period -> period.to() - period.from() < LearnedBaseline.FEWEST_DAYS * Times.DAY)
                .map(period -> "The reference period from " + Times.date(period.from()) + " is under "
                        + LearnedBaseline.FEWEST_DAYS
                        + " days long, so no stay can be judged by it. It replaces any that it overlaps.")
                .toList();
    }

    void test(Statement.LiftOff test, Life life, double breakingLoadN) {
        life.requireInstalledBy(test.time());
        if (test.forceN() > breakingLoadN || test.forceN() < 0.0005 * breakingLoadN) {
            throw new BadInputException(
                    "force: " + Words.kilonewtons(test.forceN()) + " cannot be that of a rope which breaks at "
                            + Words.kilonewtons(breakingLoadN) + ". Give the whole stay's, and check the unit");
        }
        liftOffs.add(test);
        liftOffs.sort(Comparator.comparingLong(Statement.LiftOff::time));
    }

    void replace(Statement.StrandReplacement replacement, Life life) {
        Rope rope = life.rope();
        if (rope == null || rope.construction() != Construction.PARALLEL_STRAND) {
            throw new BadInputException(
                    "strands: only a stay of parallel strands can have one replaced. For a whole rope, record a replacement");
        }
        life.requireInstalledBy(replacement.time());
        List<List<String>> all = StrandNames.strands(rope);
        Set<String> elements = new TreeSet<>();
        List<String> names = new ArrayList<>();
        for (String name : replacement.strands()) {
            List<String> wires = StrandNames.elements(rope, "strands", name);
            if (!all.contains(wires)) {
                throw new BadInputException(
                        "strands: '" + name + "' is no whole strand. Name one from S1 to S" + all.size());
            }
            elements.addAll(wires);
            names.add("S" + (all.indexOf(wires) + 1));
        }
        newStrands.add(new NewStrands(replacement.time(), life.name(), names, elements));
        newStrands.sort(Comparator.comparingLong(NewStrands::time));
    }

    /** A rope's observations within a period, without the breaks that were named in a strand which has been replaced since. */
    public List<Observation> observations(Life life, Period period) {
        List<NewStrands> done = newStrands.stream()
                .filter(each -> each.rope().equals(life.name()) && period.holds(each.time()))
                .toList();
        return life.observations().stream()
                .filter(each -> period.holds(each.time()))
                .map(seen -> done.isEmpty()
                        ? seen
                        : seen.with(seen.findings().stream()
                                .map(finding -> finding.without(name -> done.stream()
                                        .anyMatch(change -> change.time() >= seen.time()
                                                && change.elements().contains(name))))
                                .toList()))
                .toList();
    }
}
