package org.ropetwin.core.ledger;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.PriorDamage;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.cases.LoadCases;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.statement.Statement.YearOfService;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.fatigue.MinerRule;
import org.ropetwin.mechanics.rope.Rope;

/** Puts the design and prior service on each rope, once its curve is settled. For a segment, a later statement takes the place of an earlier. */
final class ServicePlanner {
    /** Below this share of the breaking load, the loads were in kN and taken for N, or the like. */
    private static final double LEAST_PEAK = 0.002;

    private final Asset asset;
    private final Map<Integer, Taken> designs = new HashMap<>();
    private final Map<Integer, Taken> priors = new HashMap<>();
    private final Map<String, StatedService> stated = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** {@code under} is the rule that a damage was given on, and {@code years} are those of prior service. */
    private record Taken(String entry, YearOfService year, MinerRule under, double years, List<String> cautions) {}

    ServicePlanner(Asset asset) {
        this.asset = asset;
    }

    /** {@code thenInPlace} gives a segment's rope, with the curve that it had when the entry was made. */
    void design(Entry entry, Statement.Design design, Function<Segment, Life> thenInPlace) {
        keep(designs, "design", take(entry, design.segment(), design.year(), thenInPlace, segment -> 0));
    }

    void prior(Entry entry, Statement.PriorService prior, Function<Segment, Life> thenInPlace) {
        keep(
                priors,
                "prior service",
                take(entry, prior.segment(), prior.year(), thenInPlace, segment -> years(entry, prior, segment)));
    }

    private void keep(Map<Integer, Taken> kept, String what, Map<Integer, Taken> taken) {
        taken.forEach((segment, later) -> {
            Taken earlier = kept.put(segment, later);
            if (earlier != null) {
                warnings.add("For " + asset.segments().get(segment).name() + ", the " + what + " '" + later.entry
                        + "' takes the place of '" + earlier.entry + "'.");
            }
        });
    }

    private Map<Integer, Taken> take(
            Entry entry,
            @Nullable String named,
            YearOfService year,
            Function<Segment, Life> thenInPlace,
            ToDoubleFunction<Segment> years) {
        if (asset.conductor() != null) {
            throw new BadInputException("type: a conductor has no S-N curve, so '" + entry.type() + "' does not apply");
        }
        List<Segment> segments = named == null ? asset.segments() : List.of(asset.segment(named));
        Map<Integer, Taken> taken = new LinkedHashMap<>();
        for (Segment segment : segments) {
            Life life = thenInPlace.apply(segment);
            Rope rope = Objects.requireNonNull(life.rope());
            MinerRule under = Objects.requireNonNull(life.fatigue()).rule();
            List<String> cautions = List.of();
            if (year instanceof YearOfService.Cases cases) {
                requirePossible(cases.cases(), segment, rope);
            } else if (year instanceof YearOfService.Sum sum) {
                Fields fatigue = sum.fatigue();
                under = fatigue == null
                        ? under
                        : CurveChange.of(life, rope, fatigue, false).spec().rule();
                cautions = segments.size() == 1
                        ? List.of()
                        : List.of("'" + entry.id() + "' gives one damage per year for every segment, though ropes of"
                                + " other kinds and sizes take other damage. Name a segment to give each its own.");
            }
            taken.put(segment.index(), new Taken(entry.id(), year, under, years.applyAsDouble(segment), cautions));
        }
        return taken;
    }

    private static void requirePossible(LoadCases cases, Segment segment, Rope rope) {
        double share = cases.peakN() / rope.breakingLoadN();
        if (share > 1 || share < LEAST_PEAK) {
            throw new BadInputException("cases: their highest load is " + Words.kilonewtons(cases.peakN()) + ", and "
                    + segment.name() + " breaks at " + Words.kilonewtons(rope.breakingLoadN())
                    + ". Check the histories' unit and channel");
        }
    }

    private static double years(Entry entry, Statement.PriorService prior, Segment segment) {
        Long until = prior.until();
        if (until == null) {
            double years = Objects.requireNonNull(prior.years());
            if (segment.installed() != Times.DAWN) {
                double age = (double) (entry.recorded() - segment.installed()) / Times.YEAR;
                // Half a year more is the age rounded to a whole year.
                if (years > age + 0.5) {
                    throw new BadInputException("years: " + Words.number(years) + " reach into the future, since "
                            + segment.name() + " was installed on " + Times.date(segment.installed())
                            + ". Give the years before monitoring began, or correct installed");
                }
            }
            return years;
        }
        if (segment.installed() == Times.DAWN) {
            throw new BadInputException("until: counts from installed, which " + segment.name()
                    + " does not have. Give installed in the asset, or years here");
        }
        if (until <= segment.installed()) {
            throw new BadInputException("until: " + Times.date(until) + " is not after " + segment.name()
                    + " was installed, on " + Times.date(segment.installed()));
        }
        return (double) (until - segment.installed()) / Times.YEAR;
    }

    /** Gives the ropes their prior damage, and says by {@link Life#name} what is stated of each. */
    Map<String, StatedService> apply(List<List<Life>> lives) {
        for (int segment = 0; segment < lives.size(); segment++) {
            Taken design = designs.get(segment);
            Taken prior = priors.get(segment);
            if (design != null || prior != null) {
                lives.get(segment).replaceAll(life -> apply(life, design, prior));
            }
        }
        return stated;
    }

    private Life apply(Life life, @Nullable Taken design, @Nullable Taken prior) {
        FatigueSpec spec = Objects.requireNonNull(life.fatigue());
        double years = prior == null ? 0 : yearsServed(life, prior.years);
        StatedService.Prior served = null;
        if (prior != null && years > 0) {
            PriorDamage damage = priorDamage(life, prior, years);
            List<String> cautions = new ArrayList<>(prior.cautions);
            damage.serviceNote(spec.rule(), prior.entry).ifPresent(cautions::add);
            PriorDamage given = spec.prior();
            if (given.source() != null) {
                cautions.add("For " + life.segment().name() + ", prior-damage gives " + Words.number(given.sum())
                        + " and the prior service '" + prior.entry + "' gives " + Words.number(damage.sum())
                        + ". Both are for the time before the first sample, so the larger counts.");
            }
            long end = life.installed() == Times.DAWN || given.sum() > damage.sum()
                    ? Times.END
                    : life.installed() + Math.round(years * Times.YEAR);
            served = new StatedService.Prior(prior.entry, years, end, damage.sum(), cases(prior), cautions);
            spec = spec.with(damage.orLarger(given), cautions);
            warnings.addAll(cautions);
        }
        stated.put(life.name(), new StatedService(design == null ? null : design(life, design), served));
        return life.with(spec);
    }

    /** Prior service runs from the installation, so a replacement within it leaves each rope its own years. */
    private static double yearsServed(Life life, double years) {
        long installed = life.segment().installed();
        if (installed == Times.DAWN) {
            return life.period().from() == Times.DAWN ? years : 0;
        }
        return Math.min(years, (double) (life.period().to() - installed) / Times.YEAR)
                - (double) (life.installed() - installed) / Times.YEAR;
    }

    private static PriorDamage priorDamage(Life life, Taken prior, double years) {
        MinerRule rule = Objects.requireNonNull(life.fatigue()).rule();
        String source = "Prior service of " + Words.number(Math.round(years * 100) / 100.0) + " years, ";
        if (prior.year instanceof YearOfService.Sum sum) {
            return PriorDamage.of(
                            years * sum.damage(), prior.under, source + "at " + Words.number(sum.damage()) + " a year")
                    .on(rule, Objects.requireNonNull(life.rope()).breakingLoadN());
        }
        LoadCases cases = Objects.requireNonNull(cases(prior));
        return PriorDamage.of(
                years * cases.on(rule).damage(),
                rule,
                source + "from " + Words.count(cases.list().size(), "load case"));
    }

    private StatedService.Design design(Life life, Taken design) {
        MinerRule rule = Objects.requireNonNull(life.fatigue()).rule();
        List<String> cautions = new ArrayList<>(design.cautions);
        LoadCases cases = cases(design);
        DesignDamage damage = null;
        if (cases != null) {
            LoadCases.YearOfDamage year = cases.on(rule);
            damage = new DesignDamage(
                    year.damage(),
                    year.factored(),
                    "The design's " + Words.count(cases.list().size(), "load case"));
        } else if (design.year instanceof YearOfService.Sum sum) {
            damage = converted(life, design, sum.damage(), cautions);
        }
        if (damage != null && damage.factoredPerYear() > 1) {
            cautions.add(
                    "By the design '" + design.entry + "', " + life.segment().name() + " uses up its life within"
                            + " a year: the factored damage is " + Words.number(damage.factoredPerYear())
                            + " a year. Check that it is not the damage of the whole life, and the unit of the loads.");
        }
        warnings.addAll(cautions);
        return new StatedService.Design(design.entry, damage, cases, cautions);
    }

    /** A figure that is too low would hide unmeasured damage, and one too high an overrun, so none is guessed. */
    private static @Nullable DesignDamage converted(Life life, Taken design, double given, List<String> cautions) {
        MinerRule rule = Objects.requireNonNull(life.fatigue()).rule();
        OptionalDouble ratio = PriorDamage.likeForLike(
                design.under, rule, Objects.requireNonNull(life.rope()).breakingLoadN());
        String was = "The design's damage of " + Words.number(given) + " a year was given on "
                + design.under.curve().id();
        if (ratio.isEmpty()) {
            cautions.add(was + ", and its cycles are not known, so it cannot be put on the present curve of "
                    + life.segment().name() + " and is not used. Give it for this curve, or as load cases.");
            return null;
        }
        double perYear = given * ratio.getAsDouble();
        if (perYear != given) {
            cautions.add(was + ". Like for like it is " + Words.number(perYear) + " for "
                    + life.segment().name() + " as it is now.");
        }
        return new DesignDamage(perYear, rule.factored(perYear), "The design's damage per year");
    }

    private static @Nullable LoadCases cases(Taken taken) {
        return taken.year instanceof YearOfService.Cases given ? given.cases() : null;
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }
}
