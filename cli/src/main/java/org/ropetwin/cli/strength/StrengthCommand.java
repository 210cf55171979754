package org.ropetwin.cli.strength;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.output.Output;
import org.ropetwin.cli.strength.RopeOptions.Subject;
import org.ropetwin.core.Fields;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.beam.CableBeam;
import org.ropetwin.mechanics.beam.DamageSite;
import org.ropetwin.mechanics.beam.Formulation;
import org.ropetwin.mechanics.beam.ResidualStrength;
import org.ropetwin.mechanics.beam.Shape;
import org.ropetwin.mechanics.beam.Strength;
import org.ropetwin.mechanics.rope.Rope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ropetwin strength}. */
@Command(
        sortOptions = false,
        description = "Residual strength of a damaged rope, by the cable-beam model of Beltrán and Bravo.",
        footer = {
            "",
            "On a fibre rope, --damage alone is the paper's surface cut, at midspan unless --position is given; so is",
            "--broken with --rope. All other unnamed damage is taken in its worst cluster, as the twin takes it.",
            "",
            "  ropetwin strength --rope R1-35t --damage 10%% --length 290d --compare --svg r1.svg",
            "  ropetwin strength --asset stay.yaml --site at=12m,broken=3 --site at=12.5m,L8-1,L8-2=40%%"
        })
public final class StrengthCommand implements Runnable {
    private static final int BREAKS_FOLLOWED = 8;

    @Mixin
    private RopeOptions ropeOptions = new RopeOptions();

    @Mixin
    private DamageOptions damage = new DamageOptions();

    @Option(names = "--curve", description = "Print the load-strain curve.")
    private boolean curve;

    @Option(names = "--section", description = "Print each element's loss and strain at the governing place.")
    private boolean section;

    @Option(names = "--shape", description = "Add strain, deflection, twist and line load along the rope, at failure.")
    private boolean shape;

    @Option(
            names = "--at-strain",
            paramLabel = "STRAIN",
            description = "Give the shape at this strain of the whole rope, as 2.6%%.")
    private @Nullable String atStrain;

    @Option(names = "--compare", description = "Add the two simpler models, SLM and ADDM.")
    private boolean compare;

    @Option(names = "--progressive", description = "Follow the first " + BREAKS_FOLLOWED + " breaks.")
    private boolean progressive;

    @Option(
            names = "--formulation",
            paramLabel = "NAME",
            description = "refined (default), or paper for the paper's own mesh and line load.")
    private Formulation formulation = Formulation.REFINED;

    @Option(
            names = "--mesh",
            paramLabel = "TIMES",
            description = "Use this many times as many finite elements. Default: 1.")
    private double mesh = 1;

    @Option(names = "--svg", paramLabel = "FILE", description = "Plot the curves, the section and the shape.")
    private @Nullable Path svg;

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        Subject subject = ropeOptions.subject(output);
        Rope rope = subject.rope();
        List<DamageSite> reported = damage.reported(rope);
        DamageSite cut = damage.surfaceCut(subject);
        boolean plainChain = rope.construction().isChain() && reported.isEmpty() && svg == null;
        CableBeam beam = plainChain ? null : solve(subject, cut == null ? reported : List.of(cut));
        Strength strength = beam == null || reported.isEmpty() ? ResidualStrength.intact(rope) : beam.strength();
        double worst = strength.ratio();
        if (cut != null) {
            worst = Math.min(worst, solve(subject, reported).ratio());
            strength = strength.withBestRatio(strength.netAreaRatio());
        }
        CableBeam whole = strength.ratio() > 0 ? beam : null;
        Findings findings = new Findings(
                subject.name(),
                Fields.word(rope.construction()),
                rope.wires(),
                rope.diameterM(),
                subject.lengthM(),
                rope.breakingLoadN(),
                rope.wires() > 0 && Double.isFinite(rope.recoveryLengthM()) ? rope.recoveryLengthM() : null,
                Fields.word(formulation),
                cut != null,
                strength,
                worst,
                rope.assumptions(),
                whole != null && (shape || atStrain != null) ? shape(whole, strength) : null,
                whole != null && compare ? whole.localisationOnly() : null,
                whole != null && compare ? whole.asymmetryOnly() : null,
                whole != null && progressive ? whole.progressiveFailure(BREAKS_FOLLOWED) : null);
        if (svg != null) {
            write(
                    svg,
                    StrengthPlots.svg(
                            findings,
                            rope,
                            whole == null
                                    ? null
                                    : findings.shape() != null ? findings.shape() : whole.shapeAtFailure()));
        }
        output.print(findings, out -> new StrengthTable(out, findings, rope).print(curve, section));
    }

    private CableBeam solve(Subject subject, List<DamageSite> sites) {
        return CableBeam.of(subject.rope(), subject.lengthM(), sites, formulation, mesh);
    }

    private Shape shape(CableBeam beam, Strength strength) {
        if (atStrain == null) {
            return beam.shapeAtFailure();
        }
        Shape found = beam.shapeAt(Units.quantity("--at-strain", atStrain, Dimension.RATIO));
        if (found.strain() > strength.failureStrain()) {
            output.warn("--at-strain is past the failure strain: this is the shape if no element broke");
        }
        return found;
    }

    private static void write(Path file, String text) {
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new BadInputException(
                    "--svg: cannot write " + file + ". Check that its folder exists and can be written to", e);
        }
    }
}
