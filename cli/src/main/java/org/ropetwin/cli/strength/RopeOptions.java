package org.ropetwin.cli.strength;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.assets.AssetInput;
import org.ropetwin.cli.output.Output;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.rope.Rope;
import picocli.CommandLine.Option;

/** Which rope, and how long. */
final class RopeOptions {
    /** {@code builtIn} is for one of the paper's ropes, asked for by name. */
    record Subject(String name, Rope rope, double lengthM, boolean builtIn) {}

    @Option(names = "--asset", paramLabel = "FILE", description = "An asset file.")
    private @Nullable Path asset;

    @Option(names = "--segment", paramLabel = "NAME", description = "Which segment, if the asset has several ropes.")
    private @Nullable String segment;

    @Option(
            names = "--rope",
            paramLabel = "NAME",
            description = "A built-in polyester rope: R1, R2 or R3, with -35t or -700t.")
    private @Nullable String rope;

    @Option(
            names = "--length",
            paramLabel = "LENGTH",
            description = "As 9.3m, or 290d in diameters. Default: the asset's, or 1000d.")
    private @Nullable String length;

    @Option(
            names = "--recovery-length",
            paramLabel = "LENGTH",
            description = "In place of the rope's own; 'none' if a broken element never takes up load again.")
    private @Nullable String recoveryLength;

    Subject subject(Output output) {
        Subject given = given(output);
        Rope chosen = given.rope();
        if (recoveryLength != null) {
            chosen = chosen.withRecoveryLength(
                    recoveryLength.equals("none")
                            ? Double.POSITIVE_INFINITY
                            : positive("--recovery-length", recoveryLength, chosen));
        }
        return new Subject(
                given.name(),
                chosen,
                length == null ? given.lengthM() : positive("--length", length, chosen),
                given.builtIn());
    }

    private Subject given(Output output) {
        if (rope != null && asset == null && segment == null) {
            Rope builtIn = Rope.builtIn(rope);
            return new Subject(rope, builtIn, 1000 * builtIn.diameterM(), true);
        }
        if (rope != null || asset == null) {
            throw new BadInputException(
                    "give either --asset FILE, with --segment if it needs one, or --rope with one of "
                            + String.join(", ", Rope.builtInNames()));
        }
        Asset read = AssetInput.read(asset, output);
        Segment part = segment != null ? read.segment(segment) : onlyRope(read);
        Rope found = part.rope();
        if (found == null) {
            throw new BadInputException(read.id() + " has no rope. For a conductor, use 'ropetwin conductor'");
        }
        return new Subject(
                read.segments().size() > 1 ? read.id() + ", " + part.name() : read.id(), found, part.lengthM(), false);
    }

    private static Segment onlyRope(Asset asset) {
        List<Segment> ropes =
                asset.segments().stream().filter(Segment::hasWires).toList();
        List<Segment> choices = ropes.isEmpty() ? asset.segments() : ropes;
        if (choices.size() > 1) {
            throw new BadInputException(asset.id() + " has several segments. Add --segment with one of "
                    + String.join(", ", choices.stream().map(Segment::name).toList()));
        }
        return choices.get(0);
    }

    private static double positive(String option, String text, Rope rope) {
        double metres = Units.length(option, text, rope.diameterM());
        if (metres <= 0) {
            throw new BadInputException(option + ": must be above zero, but is " + text);
        }
        return metres;
    }
}
