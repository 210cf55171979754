package org.ropetwin.cli.models;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ropetwin.cli.assets.AssetInput;
import org.ropetwin.cli.files.ReadingOptions;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.MooringSpec;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.mooring.LineShape;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.NoSolutionException;
import org.ropetwin.mechanics.mooring.StaticLine;
import org.ropetwin.report.plot.Plot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code ropetwin line}. */
@Command(
        description = "Work out how a mooring line hangs, or its tension as its fairlead moves.",
        footer = {
            "",
            "With none of --span, --tension, --angle and --motion, the floater is at rest.",
            "",
            "  ropetwin line --asset line.yaml --tension 3000kN",
            "  ropetwin line --asset line.yaml --motion fairlead.csv --csv tension.csv"
        })
public final class LineCommand extends ModelCommand {
    private static final int POINTS = 200;

    /** {@code aboveN} is the tension just above it. */
    record Joint(String below, double alongM, double aboveN, double belowN, double zM) {}

    record Result(
            double fairleadN,
            double anchorN,
            double angleDeg,
            double groundedM,
            double spanM,
            double horizontalN,
            double upliftN,
            double lengthM,
            List<Joint> joints,
            List<String> notes) {}

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    @Override
    String options() {
        return """
                asset FILE The line, with its mooring.
                span LENGTH Horizontally, from the anchor to the fairlead.
                tension FORCE At the fairlead.
                angle ANGLE At the fairlead, from the horizontal.
                motion FILE The fairlead's own position through time, in the columns x, y and z.
                csv OUT With --motion: write the tensions at the same times.
                fineness N With --motion: how finely the line is cut. Default: 20, and more where it nearly goes slack.""";
    }

    static MooringSpec geometry(Asset asset, Path file) {
        return MooringSpec.of(asset)
                .orElseThrow(
                        () -> new BadInputException(
                                file
                                        + ": mooring: is missing. Give the anchor and the fairlead, as in mooring: {anchor: [-837.6 m, 0 m, -200 m], fairlead: [-58 m, 0 m, -14 m]}"));
    }

    @Override
    void run(Fields given) {
        List<String> asked = Stream.of("span", "tension", "angle", "motion")
                .filter(given::has)
                .toList();
        if (asked.size() > 1) {
            throw given.error(asked.get(1), "cannot go with --" + asked.get(0) + ". Give one");
        }
        for (String key : List.of("csv", "fineness")) {
            if (given.has(key) && !given.has("motion")) {
                throw given.error(key, "needs --motion");
            }
        }
        Path file = Path.of(given.text("asset"));
        MooringSpec spec = geometry(AssetInput.read(file, output), file);
        if (given.has("motion")) {
            MovingLine moving = MovingLine.run(
                    spec,
                    Path.of(given.text("motion")),
                    reading.toOptions(),
                    given.has("fineness") ? given.count("fineness") : null,
                    output::warn);
            given.optionalText("csv").ifPresent(csv -> moving.write(Path.of(csv)));
            MovingLine.Result result = moving.result();
            finish(result, MovingLine.sheet(result), () -> List.of(moving.plot()));
            return;
        }
        MooringLine line = spec.line();
        LineShape shape;
        try {
            shape = shape(new StaticLine(line), given);
        } catch (NoSolutionException e) {
            throw new BadInputException(
                    (asked.isEmpty() ? file + ": mooring: with the floater at rest, " : asked.get(0) + ": ")
                            + e.getMessage(),
                    e);
        }
        Result result = result(spec, line, shape);
        finish(result, sheet(result), () -> plots(line, shape));
    }

    private static LineShape shape(StaticLine line, Fields given) {
        if (given.has("span")) {
            return line.atSpan(given.positive("span", Dimension.LENGTH));
        } else if (given.has("tension")) {
            return line.atTension(given.positive("tension", Dimension.FORCE));
        }
        return given.has("angle") ? line.atAngle(given.quantity("angle", Dimension.ANGLE)) : line.atRest();
    }

    private Result result(MooringSpec spec, MooringLine line, LineShape shape) {
        List<Joint> joints = new ArrayList<>();
        double along = 0;
        for (int i = 0; i < line.segments().size() - 1; i++) {
            along += line.segments().get(i).lengthM();
            joints.add(new Joint(
                    spec.downward().get(i).name(),
                    along,
                    shape.at(along).tensionN(),
                    shape.at(Math.nextUp(along)).tensionN(),
                    line.fairlead().z() - shape.at(along).dropM()));
        }
        if (shape.upliftN() > 0) {
            output.warn("the line pulls its anchor up by " + Words.kilonewtons(shape.upliftN())
                    + ". A drag anchor is not made for that");
        }
        if (shape.fairleadN()
                > spec.downward().stream()
                        .mapToDouble(segment ->
                                Objects.requireNonNull(segment.rope()).breakingLoadN())
                        .min()
                        .orElseThrow()) {
            output.warn("that tension is past the line's breaking load");
        }
        return new Result(
                shape.fairleadN(),
                shape.anchorN(),
                Math.toDegrees(shape.angleRad()),
                shape.groundedM(),
                shape.spanM(),
                shape.horizontalN(),
                shape.upliftN(),
                line.lengthM(),
                joints,
                spec.staticAssumptions());
    }

    private static Sheet sheet(Result result) {
        Sheet sheet = new Sheet().value("Tension at the fairlead", result.fairleadN(), 1e3, "kN");
        result.joints().forEach(joint -> sheet.value("  at the foot of " + joint.below(), joint.aboveN(), 1e3, "kN"));
        return sheet.value("  at the anchor", result.anchorN(), 1e3, "kN")
                .value("Horizontal pull", result.horizontalN(), 1e3, "kN")
                .value("Angle from the horizontal", result.angleDeg(), 1, "deg")
                .value("Span", result.spanM(), 1, "m")
                .value("Length", result.lengthM(), 1, "m")
                .value("  on the seabed", result.groundedM(), 1, "m")
                .notes(result.notes());
    }

    private static List<Plot> plots(MooringLine line, LineShape shape) {
        double[] along = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> line.lengthM() * i / POINTS)
                .toArray();
        return List.of(
                new Plot("The line in profile", "From the fairlead (m)", "Height (m)")
                        .line(
                                "",
                                Sweep.map(along, at -> shape.at(at).runM()),
                                Sweep.map(
                                        along,
                                        at -> line.fairlead().z() - shape.at(at).dropM()))
                        .includeY(0),
                new Plot("Tension", "Along the line (m)", "Tension (kN)")
                        .line("", along, Sweep.map(along, at -> shape.at(at).tensionN() / 1e3))
                        .includeY(0));
    }
}
