package org.ropetwin.core.corrosion;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.corrosion.ChainSettings.Grades;
import org.ropetwin.core.corrosion.ChainSettings.MeanLoad;
import org.ropetwin.core.statement.ReportedFinding;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.chain.MeanLoadCurve;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Rope;

/** The {@code chain} mapping of an asset file. */
public final class ChainSection implements AssetSection<ChainSettings> {
    public static final ChainSection KEY = new ChainSection();

    private static final KeyShape.Mapping ZONE = new KeyShape.Mapping("zone")
            .with("name! segment", KeyShape.TEXT)
            .with("from to discard-diameter", KeyShape.of(Dimension.LENGTH));
    private static final KeyShape.Mapping GRADES =
            new KeyShape.Mapping("grades").with("new light rough pitted", KeyShape.of(Dimension.RATIO));
    private static final KeyShape.Mapping SHAPE = new KeyShape.Mapping("chain")
            .with("zones", new KeyShape.Listed(ZONE))
            .with("discard-loss survey-loss measuring-error oversize", KeyShape.of(Dimension.RATIO))
            .with("warn-ahead measure-every", KeyShape.of(Dimension.TIME))
            .with("mean-load-curve mean-load-as-found", KeyShape.FLAG)
            .with("mean-load-floor mean-tension", KeyShape.of(Dimension.RATIO))
            .with("grades", GRADES);

    /** More is a slip, such as 0.5 for 0.5 %. */
    private static final double MOST_LOSS = 0.3;

    private ChainSection() {}

    @Override
    public String key() {
        return "chain";
    }

    @Override
    public KeyShape shape() {
        return SHAPE;
    }

    @Override
    public @Nullable ChainSettings read(Fields top, List<Segment> segments) {
        if (!top.has(key())) {
            return null;
        }
        Fields keys = allowing(top.section(key()), SHAPE);
        if (segments.stream().noneMatch(ChainSection::isChain)) {
            throw top.error(key(), "is for chain, and the asset has none. Leave it out");
        }
        ChainSettings usual = ChainSettings.DEFAULT;
        return new ChainSettings(
                zones(keys, segments),
                share(keys, "discard-loss", usual.discardLoss(), MOST_LOSS),
                share(keys, "survey-loss", usual.surveyLoss(), MOST_LOSS),
                share(keys, "measuring-error", usual.measuringError(), MOST_LOSS),
                share(keys, "oversize", usual.oversize(), MOST_LOSS),
                time(keys, "warn-ahead", usual.warnAhead()),
                time(keys, "measure-every", usual.measureEvery()),
                meanLoad(keys, usual.meanLoad(), segments),
                grades(keys, usual.grades()),
                keys.keys().stream().filter(keys::has).collect(Collectors.toUnmodifiableSet()));
    }

    private static Fields allowing(Fields fields, KeyShape.Mapping shape) {
        return fields.allow(shape.keys().keySet().toArray(String[]::new));
    }

    private static boolean isChain(Segment segment) {
        return segment.rope() != null && !segment.hasWires();
    }

    private static double share(Fields keys, String key, double otherwise, double most) {
        double share = keys.has(key) ? keys.share(key) : otherwise;
        if (share > most) {
            throw keys.error(
                    key,
                    "must be at most " + Words.percent(most) + ", but is " + Words.percent(share)
                            + ". Write a percentage with its sign, as in 2 %");
        }
        return share;
    }

    private static long time(Fields keys, String key, long otherwise) {
        return keys.has(key) ? Times.ofSeconds(keys.positive(key, Dimension.TIME)) : otherwise;
    }

    private static MeanLoad meanLoad(Fields keys, MeanLoad usual, List<Segment> segments) {
        boolean always = keys.flag("mean-load-curve", usual.always());
        if (always
                && segments.stream()
                        .map(Segment::rope)
                        .noneMatch(rope -> rope != null && rope.construction() == Construction.STUDLESS_CHAIN)) {
            throw keys.error("mean-load-curve", "is for studless chain, and the asset has none. Leave it out");
        }
        return new MeanLoad(
                always,
                share(keys, "mean-load-floor", usual.floor(), MeanLoadCurve.HIGHEST_TESTED),
                keys.flag("mean-load-as-found", usual.asFound()),
                share(keys, "mean-tension", usual.meanTension(), 1));
    }

    private static Grades grades(Fields keys, Grades usual) {
        Fields given = allowing(keys.section("grades"), GRADES);
        Grades grades = new Grades(
                grade(given, "new", usual.installed()),
                grade(given, "light", usual.light()),
                grade(given, "rough", usual.rough()),
                grade(given, "pitted", usual.pitted()));
        if (grades.installed() > grades.light()
                || grades.light() > grades.rough()
                || grades.rough() > grades.pitted()) {
            throw keys.error("grades", "new, light, rough and pitted must rise in that order. Give all four");
        }
        return grades;
    }

    private static double grade(Fields given, String key, double otherwise) {
        return given.has(key) ? ReportedFinding.grade(given, key) : otherwise;
    }

    private static List<ChainZone> zones(Fields keys, List<Segment> segments) {
        List<ChainZone> zones = new ArrayList<>();
        for (Fields each : keys.sections("zones")) {
            ChainZone zone = zone(allowing(each, ZONE), segments);
            if (zones.stream().anyMatch(other -> other.isNamed(zone.name()))) {
                throw each.error("name", "'" + zone.name() + "' is used twice. Give each zone its own");
            }
            zones.add(zone);
        }
        return List.copyOf(zones);
    }

    private static ChainZone zone(Fields keys, List<Segment> segments) {
        List<Segment> along = segments;
        if (keys.has("segment")) {
            String name =
                    keys.oneOf("segment", segments.stream().map(Segment::name).toList());
            along = segments.stream().filter(each -> each.name().equals(name)).toList();
        }
        double originM = along.get(0).startM();
        double lengthM = along.stream().mapToDouble(Segment::lengthM).sum();
        double fromM = place(keys, "from", 0, lengthM);
        double toM = place(keys, "to", lengthM, lengthM);
        if (toM <= fromM) {
            throw keys.error("to", "must be beyond from");
        }
        ChainZone zone = new ChainZone(
                ReportedFinding.zoneName(keys, "name"),
                originM + fromM,
                originM + toM,
                keys.has("discard-diameter") ? keys.positive("discard-diameter", Dimension.LENGTH) : null);
        List<Rope> chains = segments.stream()
                .filter(each -> isChain(each) && zone.touches(each))
                .map(each -> Objects.requireNonNull(each.rope()))
                .toList();
        if (chains.isEmpty()) {
            throw keys.error("name", "'" + zone.name() + "' holds no chain. Check its segment, from and to");
        }
        Double limitM = zone.discardDiameterM();
        for (Rope chain : chains) {
            if (limitM != null && (limitM >= chain.diameterM() || limitM < chain.diameterM() / 2)) {
                throw keys.error(
                        "discard-diameter",
                        keys.text("discard-diameter") + " cannot be the limit of a chain of "
                                + Words.millimetres(chain.diameterM()) + ". Give the least diameter of one bar");
            }
        }
        return zone;
    }

    private static double place(Fields keys, String key, double otherwiseM, double lengthM) {
        double placeM = keys.optionalQuantity(key, Dimension.LENGTH).orElse(otherwiseM);
        if (placeM < 0 || placeM > lengthM + 1e-6) {
            throw keys.error(
                    key, keys.text(key) + " is not on the rope, which runs from 0 to " + Words.number(lengthM) + " m");
        }
        return placeM;
    }
}
