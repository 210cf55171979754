package org.ropetwin.core.strength;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.corrosion.DiameterLimit;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.strength.discard.DiscardSection;
import org.ropetwin.core.strength.discard.RuleSet;
import org.ropetwin.core.strength.discard.Wear;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.TwinView;

/** The rules on what has been seen of a rope: its strength, the discard criteria, and findings that nothing weighs. */
record DamageRules(Assessments rules, JudgedRope rope, DamageHistory history) {

    /** What a rule makes of one step of the damage. {@code level} is null within the limit. */
    private record Finding(@Nullable Level level, boolean known, Supplier<Detail> detail) {
        static final Finding SOUND = new Finding(null, true, () -> Detail.of(""));
        static final Finding PENDING = new Finding(null, false, () -> Detail.of(""));

        Optional<Boolean> worseThan(@Nullable Level accepted) {
            boolean worse = level != null && level.worseThan(accepted);
            return worse || known ? Optional.of(worse) : Optional.empty();
        }
    }

    static double strengthUsage(double ratio, Limits limits) {
        return (1 - ratio) / Math.max(1 - limits.strengthDiscard(), 1e-9);
    }

    void judge() {
        TwinView.StrengthLeft strength = RopeStrength.of(rope).view();
        boolean failed = strength.state() == StrengthState.FAILED && !rope.ended();
        Supplier<Detail> why = () -> Detail.of(strength.notes().get(0)).with("broken", strength.broken());
        rules.add(
                rope,
                StrengthRule.STRENGTH_UNKNOWN,
                rope.name(),
                failed ? Severity.CRITICAL : null,
                why,
                () -> failed
                        ? Course.present(rope.evaluation().scope().now(), Severity.CRITICAL, strength.broken(), why)
                        : RopeStrength.of(rope).isPending() ? Course.UNDECIDED : Course.NONE);
        add(StrengthRule.RESIDUAL_STRENGTH, rope.name(), this::strength);
        add(StrengthRule.UNASSESSED_FINDING, rope.name(), this::unassessed);
        if (!rope.life().hasWires() && history.last() >= 0) {
            add(StrengthRule.CHAIN_DIAMETER, rope.name(), this::diameter);
        }
        DiscardSection.of(rope.evaluation().asset(), rope.life().segment()).stream()
                .collect(Collectors.toMap(
                        RuleSet::name,
                        set -> set.judges(RuleSet.Measure.STRENGTH_LOSS),
                        Boolean::logicalOr,
                        LinkedHashMap::new))
                .forEach((set, needsStrength) -> add(
                        StrengthRule.DISCARD_CRITERION,
                        rope.name() + ": " + set,
                        step -> criteria(step, set, needsStrength)));
    }

    private void add(Rule rule, String subject, IntFunction<Finding> at) {
        Finding now = history.last() < 0 ? Finding.SOUND : at.apply(history.last());
        rules.add(
                rope,
                rule,
                subject,
                now.level() == null ? null : now.level().severity(),
                now.detail(),
                () -> history.isStale()
                        ? Course.UNDECIDED
                        : rope.state()
                                .remember(
                                        rope.id(rule, subject),
                                        List.of(
                                                history,
                                                rope.state()
                                                        .monitor(Solves.class)
                                                        .version(),
                                                rope.ended(),
                                                rope.evaluation().scope().solveNow()),
                                        () -> course(at)));
    }

    /** From a step to one of the worst, with nothing between that could have made things better. */
    private record Stretch(int from, int to, Finding worst, Level level) {}

    private Course course(IntFunction<Finding> at) {
        List<List<Stretch>> runs = new ArrayList<>();
        boolean settled = true;
        int from = 0;
        int lastOver = -2;
        for (int to : history.worstSteps()) {
            Finding worst = at.apply(to);
            settled &= worst.known();
            if (worst.level() != null) {
                Finding first = lastOver == from - 1 ? at.apply(from) : Finding.SOUND;
                settled &= first.known();
                if (first.level() == null && first.known()) {
                    runs.add(new ArrayList<>());
                }
                runs.get(runs.size() - 1).add(new Stretch(from, to, worst, worst.level()));
                lastOver = to;
            }
            from = to + 1;
        }
        return new Course(runs.stream().map(run -> excursion(run, at)).toList(), settled);
    }

    private Excursion excursion(List<Stretch> run, IntFunction<Finding> at) {
        int from = run.get(0).from();
        int to = run.get(run.size() - 1).to();
        Stretch worst = run.stream()
                .reduce((earlier, later) -> earlier.level().worseThan(later.level()) ? earlier : later)
                .orElseThrow();
        return new Excursion(
                new Period(
                        from == 0
                                ? rope.life().period().from()
                                : history.moment(from).time(),
                        history.moment(to).time() + 1),
                accepted -> {
                    Stretch first = run.stream()
                            .filter(each -> each.level().worseThan(accepted))
                            .findFirst()
                            .orElse(worst);
                    return history.moment(DamageHistory.first(
                            first.from(), first.to(), step -> at.apply(step).worseThan(accepted)));
                },
                history.moment(to),
                rope.phase(to == history.last()),
                run.stream().map(Stretch::level).reduce(Level::max).orElseThrow(),
                worst.level().magnitude(),
                0,
                worst.worst().detail());
    }

    private RopeStrength solved(int step) {
        return history.at(step).strength(rope.evaluation().scope().solveNow());
    }

    private Finding strength(int step) {
        Limits limits = rope.limits();
        if (step < history.last() && history.leastRatio(step) > limits.strengthWarning()) {
            return Finding.SOUND;
        }
        RopeStrength figures = solved(step);
        Severity severity = figures.severity(limits);
        if (severity == null) {
            return figures.judgedRatio() == null && (figures.isPending() || step == history.last())
                    ? Finding.PENDING
                    : Finding.SOUND;
        }
        double ratio = Objects.requireNonNull(figures.judgedRatio());
        TwinView.StrengthLeft strength = figures.view();
        double limit = severity == Severity.DISCARD ? limits.strengthDiscard() : limits.strengthWarning();
        Double modelledM = figures.result() == null ? null : figures.result().positionM();
        Double positionM = figures.result() == null
                ? strength.positionM()
                : modelledM == null
                        ? null
                        : Double.valueOf(rope.life().segment().startM() + modelledM);
        String cause = figures.result() == null
                ? "at most " + Words.percent(ratio) + " of intact, by the section that is left"
                : Words.percent(ratio) + " of intact, with " + strength.broken() + " broken in all"
                        + (positionM == null ? "" : ", worst at " + Words.number(positionM) + " m");
        return new Finding(
                new Level(severity, 1 - ratio),
                true,
                () -> Detail.of("The strength" + rope.of() + " is " + cause + "; the limit is " + Words.percent(limit)
                                + (severity == Severity.WARNING && ratio <= limits.strengthDiscard()
                                        ? ". The loss is within the corrosion allowance, so it is no discard"
                                        : ""))
                        .with("ratio", ratio)
                        .with("limit", limit)
                        .with("usage", strengthUsage(ratio, limits))
                        .with("residualN", strength.residualN())
                        .with("bestRatio", strength.bestRatio())
                        .with("broken", strength.broken())
                        .with("positionM", positionM)
                        .with("damageVersion", strength.version()));
    }

    private Finding unassessed(int step) {
        Wear wear = history.at(step).wear();
        if (wear.unassessed().isEmpty()) {
            return Finding.SOUND;
        }
        Wear.Unassessed worst = wear.unassessed().get(0);
        boolean foreseen = !rope.life().hasWires() && wear.withinAllowance();
        boolean grave = wear.worstCorrosion() >= 1
                || (1 - worst.loss() <= rope.limits().strengthDiscard() + 1e-12 && !foreseen);
        Double within = worst.finding().positionM();
        Double positionM = within == null ? null : rope.life().segment().startM() + within;
        return new Finding(
                new Level(grave ? Severity.CRITICAL : Severity.WARNING, worst.loss() + wear.worstCorrosion()),
                true,
                () -> Detail.of("Found" + rope.of().replace(" of ", " on ")
                                + (positionM == null ? "" : " at " + Words.number(positionM) + " m") + ": "
                                + worst.what() + ". The strength and fatigue figures do not allow for it in full")
                        .with("positionM", positionM)
                        .with("diameterM", worst.finding().diameterM())
                        .with(
                                "corrosion",
                                worst.finding().grade() == null
                                        ? null
                                        : Fields.word(worst.finding().grade()))
                        .with("strengthAtMost", wear.bound() < 1 ? wear.bound() : null));
    }

    private Finding diameter(int step) {
        Wear.AgainstLimit worst = history.at(step).wear().nearestLimit();
        Severity severity = worst == null ? null : worst.severity();
        return worst == null || severity == null
                ? Finding.SOUND
                : new Finding(new Level(severity, worst.usage()), true, () -> describe(worst, severity));
    }

    private Detail describe(Wear.AgainstLimit worst, Severity severity) {
        DiameterLimit limit = worst.limit();
        Double withinM = worst.found().positionM();
        Double positionM = withinM == null ? null : rope.life().segment().startM() + withinM;
        String against = "The limit is " + Words.millimetres(limit.diameterM()) + ": " + limit.source();
        return Detail.of("Found" + rope.of().replace(" of ", " on ")
                        + (worst.zone() == null ? "" : " in zone " + worst.zone())
                        + (positionM == null ? "" : " at " + Words.number(positionM) + " m") + ": "
                        + worst.found().describe() + " against a nominal " + Words.millimetres(limit.nominalM()) + ". "
                        + switch (severity) {
                            case WARNING ->
                                "From " + Words.millimetres(limit.surveyM()) + " a wider survey is called for. "
                                        + against;
                            case CRITICAL ->
                                against
                                        + ". Give the design's corrosion-allowance, or 0 mm, to say whether that is a discard";
                            default -> against;
                        })
                .with("zone", worst.zone())
                .with("positionM", positionM)
                .with("diameterM", worst.found().diameterM())
                .with("limitM", limit.diameterM())
                .with("usage", worst.usage());
    }

    /** One alert for each rule set, which names the criterion furthest past its limit. */
    private Finding criteria(int step, String set, boolean needsStrength) {
        RopeStrength strength = needsStrength ? solved(step) : null;
        List<TwinView.Verdict> verdicts = (strength != null
                        ? strength.verdicts()
                        : history.at(step).verdictsWithoutStrength())
                .stream().filter(verdict -> verdict.ruleSet().equals(set)).toList();
        // The combined severity is never less than its parts, and says less about what is wrong.
        TwinView.Verdict worst = verdicts.stream()
                .reduce((a, b) ->
                        b.usage() > a.usage() && !(a.discard() && b.rule().equals("combined severity")) ? b : a)
                .orElse(null);
        boolean known = strength == null || !strength.isPending();
        if (worst == null || !worst.discard()) {
            return known ? Finding.SOUND : Finding.PENDING;
        }
        return new Finding(
                new Level(
                        Severity.DISCARD,
                        verdicts.stream().mapToDouble(TwinView.Verdict::usage).sum()),
                known,
                () -> Detail.of(worst.message())
                        .with("ruleSet", set)
                        .with("criterion", worst.rule())
                        .with("positionM", worst.positionM())
                        .with("value", worst.value())
                        .with("limit", worst.limit())
                        .with("unit", worst.unit())
                        .with("usage", worst.usage()));
    }
}
