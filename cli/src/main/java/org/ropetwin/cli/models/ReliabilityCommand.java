package org.ropetwin.cli.models;

import static org.ropetwin.core.units.Dimension.RATIO;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Words;
import org.ropetwin.core.view.Chance;
import org.ropetwin.mechanics.reliability.Capacity;
import org.ropetwin.mechanics.reliability.Detection;
import org.ropetwin.mechanics.reliability.ElementGroup;
import org.ropetwin.mechanics.reliability.FailureProbability;
import org.ropetwin.report.plot.Plot;
import picocli.CommandLine.Command;

/** {@code ropetwin reliability}. */
@Command(
        name = "reliability",
        description = "The probability that a chain fails by tension fatigue, and when it passes a target.")
final class ReliabilityCommand extends ModelCommand {
    /** {@code yearsToTarget} is absent if the annual probability never passes the target. */
    record Result(
            double annual, double cumulative, @Nullable Double yearsToTarget, double target, List<String> notes) {}

    private static final double MOST_FAILED = 0.5;
    private static final String OUTLIVED =
            "Most such chains fail before this Miner sum. The annual figure takes this one to be strong because it has survived: do not rely on it.";

    @Override
    String options() {
        return """
            damage D The Miner sum now, without factors.
            per-year R What a year adds to it.
            links N The links that have this damage.
            target P The most that the annual probability may be, such as 1e-4.
            scatter S The standard deviation of log10 of the life. Default: 0.2, recalled from DNV.
            slope M Of the S-N curve. Default: 3.
            load-cov V The coefficient of variation of the load ranges. Default: 0.05, our proposal for a load cell.
            miner-cov V That of Miner's limit. Default: 0.3, from JCSS.
            correlation RHO The share of the scatter that all links have in common. Default: 0, our proposal.""";
    }

    @Override
    void run(Fields given) {
        Capacity chain = Capacity.CHAIN;
        Capacity capacity = new Capacity(
                within(given, "scatter", chain.scatter(), 0, 2),
                chain.deviations(),
                within(given, "slope", chain.slope(), 1, 30),
                within(given, "load-cov", chain.loadCov(), 0, 100),
                within(given, "miner-cov", chain.minerCov(), 0, 100),
                within(given, "correlation", chain.correlation(), 0, 1));
        int links = given.count("links");
        if (links == 0) {
            throw given.error("links", "must be 1 or more");
        }
        ElementGroup group = new ElementGroup(capacity, links, sum(given, "damage"), sum(given, "per-year"));
        double target = given.quantity("target", RATIO);
        if (target <= 0 || target >= 1) {
            throw given.error("target", "must be above 0 and below 1, such as 1e-4, but is " + given.text("target"));
        }
        FailureProbability chance = FailureProbability.of(group);
        OptionalDouble years = chance.yearsTo(target);
        Result result = new Result(
                chance.annual(),
                chance.cumulative(),
                years.isPresent() ? years.getAsDouble() : null,
                target,
                notes(given, group));
        Sheet sheet = new Sheet()
                .row("In the coming year, having survived", Chance.annual(result.annual()))
                .row("By now, as judged when new", Chance.figure(result.cumulative()) + " (" + Chance.SCOPE + ")")
                .row("Target", Chance.target(target) + " a year")
                .line("")
                .line(verdict(group, result))
                .notes(result.notes().stream()
                        .filter(note -> !note.equals(OUTLIVED))
                        .toList());
        finish(result, sheet, () -> List.of(plot(chance, result)));
    }

    private static double within(Fields given, String key, double otherwise, double least, double most) {
        double value = given.optionalQuantity(key, RATIO).orElse(otherwise);
        if (value < least || value > most) {
            throw given.error(
                    key,
                    "must be from " + Words.number(least) + " to " + Words.number(most) + ", but is "
                            + given.text(key));
        }
        return value;
    }

    private static double sum(Fields given, String key) {
        double value = given.quantity(key, RATIO);
        if (value < 0) {
            throw given.error(key, "must be zero or more, but is " + given.text(key));
        }
        return value;
    }

    private static String verdict(ElementGroup group, Result result) {
        Double years = result.yearsToTarget();
        if (result.cumulative() > MOST_FAILED) {
            return OUTLIVED;
        }
        if (years == null) {
            return "At this damage rate the annual probability never passes the target.";
        }
        if (years > 0) {
            return "The target is passed in " + time(years) + ". Inspect by then.";
        }
        OptionalDouble inspected = FailureProbability.of(group.inspected(Detection.CRACK_TEST_GOOD))
                .yearsTo(result.target());
        return "The target is passed now. "
                + (inspected.orElse(1) == 0
                        ? "Not even a crack test of every link, in good conditions, would meet it."
                        : "A crack test of every link, in good conditions, that finds nothing would meet it"
                                + (inspected.isPresent() ? " for " + time(inspected.getAsDouble()) : "") + ".")
                + " What a test can find is our proposal.";
    }

    /** Rounded down, since it is a time to act by. */
    private static String time(double years) {
        return years < 1
                ? Words.count((long) (years * 365.25), "day")
                : Sheet.figures(years < 10 ? Math.floor(10 * years) / 10 : Math.floor(years), 3) + " years";
    }

    private static List<String> notes(Fields given, ElementGroup group) {
        List<String> notes = new ArrayList<>(
                List.of(
                        Chance.NOTE,
                        "The damage is taken to be on a design curve for chain, two deviations below the median (recalled from DNV)."));
        List<String> defaults = Stream.of(
                        "scatter 0.2 (recalled from DNV)",
                        "load-cov 0.05 (our proposal)",
                        "miner-cov 0.3 (JCSS)",
                        "correlation 0 (our proposal)")
                .filter(each -> !given.has(each.substring(0, each.indexOf(' '))))
                .toList();
        if (!defaults.isEmpty()) {
            notes.add("Defaults used: " + String.join(", ", defaults) + ".");
        }
        if (FailureProbability.of(group).cumulative() > MOST_FAILED) {
            notes.add(0, OUTLIVED);
        }
        if (group.perYear() == 0) {
            notes.add("With no damage to come, the annual probability is zero however worn the chain is.");
        }
        return notes;
    }

    private static Plot plot(FailureProbability chance, Result result) {
        double[] years = Sweep.linear(
                0, Math.max(10, Math.min(1e4, 1.5 * Objects.requireNonNullElse(result.yearsToTarget(), 0.0))));
        return new Plot("Annual probability of failure (" + Chance.SCOPE + ")", "Years from now", "Probability")
                .logY()
                .line(
                        "Having survived until then",
                        years,
                        Sweep.map(years, at -> Math.max(1e-9, chance.after(at).annual())))
                .dashed("Target", years, Sweep.map(years, at -> result.target()));
    }
}
