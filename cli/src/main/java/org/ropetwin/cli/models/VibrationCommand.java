package org.ropetwin.cli.models;

import static org.ropetwin.core.units.Dimension.FORCE;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.assets.AssetInput;
import org.ropetwin.cli.files.ReadingOptions;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.vibration.VibrationSection;
import org.ropetwin.core.vibration.VibrationSpec;
import org.ropetwin.ingest.file.LoadHistory;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.mechanics.vibration.StayForce;
import org.ropetwin.report.plot.Plot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code ropetwin vibration}. */
@Command(
        description = "A stay's force from a record of its acceleration.",
        footer = {
            "",
            "Where the spectrum is unclear, the reason is given in place of a force.",
            "The margin covers what was assumed. A note's vibration.mass is --mass here, and so on.",
            "",
            "  ropetwin vibration stay.csv --free-length 30m --mass 40kg/m --ends clamped --bending-stiffness 200kNm2"
        })
public final class VibrationCommand extends ModelCommand {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "The record, during which the force is steady.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    record Result(
            String channel,
            double rateHz,
            double durationS,
            @JsonUnwrapped StayForce force,
            List<String> assumptions) {}

    @Override
    String options() {
        return """
                channel COLUMN The name or number of the acceleration, where there are several columns.
                asset FILE Take the stay from this asset. Other options override it.
                ends TYPE clamped or pinned.
                free-length LENGTH Between the points that hold the stay sideways.
                mass MASS Per length, with sheath and filler, as 40kg/m.
                bending-stiffness EI As 200kNm2. Default: fitted, which needs four modes.
                axial-stiffness FORCE EA, to allow for sag without an asset.
                inclination ANGLE Of the chord from the horizontal, for sag. Default: 30deg.
                direction NAME in-plane (default), or lateral for a sensor across the plane of sag.""";
    }

    @Override
    void run(Fields given) {
        Asset asset = given.has("asset") ? AssetInput.read(Path.of(given.text("asset")), output) : null;
        VibrationSpec spec = spec(given, asset);
        Result result;
        try (LoadHistory history = LoadHistory.open(files, reading.toOptions())) {
            FileColumn column = column(given, asset, history);
            EvenRecord record = EvenRecord.read(history, column, output::warn);
            StayForce force = spec.estimate(record.values(), record.rateHz());
            result = new Result(
                    column.name(),
                    record.rateHz(),
                    record.values().length / record.rateHz(),
                    force,
                    spec.assumptions());
        }
        StayForce force = result.force();
        Sheet sheet = new Sheet()
                .value("Force", force.tensionN(), 1e3, "kN")
                .value("  at least", force.lowN(), 1e3, "kN")
                .value("  at most", force.highN(), 1e3, "kN")
                .value("  standard error", force.standardErrorN(), 1e3, "kN, from the frequencies alone")
                .value("Bending stiffness", force.bendingStiffnessNm2(), 1e3, "kNm2")
                .value(
                        "Record",
                        result.durationS(),
                        1,
                        "s of " + result.channel() + " at " + Sheet.figures(result.rateHz(), 5) + " Hz")
                .line("");
        if (force.declined() != null) {
            sheet.line("No force is given. " + force.declined());
        } else {
            sheet.row("Mode", "Measured (Hz)", "Model (Hz)");
            force.modes().forEach(mode -> sheet.row(mode.number(), mode.measuredHz(), mode.modelHz()));
        }
        finish(result, sheet.notes(force.notes()), () -> List.of(plot(force)));
    }

    private static VibrationSpec spec(Fields given, @Nullable Asset asset) {
        Rope first = asset == null ? null : asset.segments().get(0).rope();
        Fields own = asset == null || first == null
                ? given
                : VibrationSection.keys(new Fields("", asset.definition()), first);
        Fields keys = new Fields("", over(own, given, "asset", "channel", "axial-stiffness"));
        if (asset == null) {
            return VibrationSpec.read(
                    keys, given.optionalPositive("axial-stiffness", FORCE).orElse(0));
        }
        Segment segment = asset.segments().get(0);
        Rope rope = segment.rope();
        if (rope == null) {
            throw given.error("asset", asset.id() + " has no rope");
        }
        return given.has("axial-stiffness")
                ? VibrationSpec.read(keys, rope, segment.lengthM(), given.positive("axial-stiffness", FORCE))
                : VibrationSpec.read(keys, rope, segment.lengthM());
    }

    private static FileColumn column(Fields given, @Nullable Asset asset, LoadHistory history) {
        if (given.has("channel")) {
            return history.channel(given.text("channel"));
        }
        if (history.channels().size() == 1) {
            return history.channels().get(0);
        }
        if (asset != null && asset.channels(Channel.Measures.ACCELERATION).size() == 1) {
            return history.channel(
                    asset.channels(Channel.Measures.ACCELERATION).get(0).name());
        }
        throw given.error(
                "channel",
                "is needed. The columns are "
                        + String.join(
                                ", ",
                                history.channels().stream()
                                        .map(FileColumn::name)
                                        .toList()));
    }

    private static Plot plot(StayForce force) {
        double[] frequencies = force.spectrum().frequencyHz();
        double[] density = force.spectrum().density();
        double[] used =
                force.modes().stream().mapToDouble(StayForce.Mode::measuredHz).toArray();
        double[] heights = Sweep.map(
                used,
                hz -> IntStream.range(0, density.length)
                        .filter(i -> Math.abs(frequencies[i] - hz)
                                <= 2 * (frequencies[frequencies.length - 1] / density.length))
                        .mapToDouble(i -> density[i])
                        .max()
                        .orElse(Double.NaN));
        Double tension = force.tensionN();
        String title = tension == null ? "No force is given" : "Stay force " + Sheet.figures(tension / 1e3, 4) + " kN";
        String numbers = Arrays.toString(
                force.modes().stream().mapToInt(StayForce.Mode::number).toArray());
        return new Plot(title, "Frequency (Hz)", "Power density (unit² per Hz)")
                .logY()
                .line("Spectrum", frequencies, density)
                .points(used.length == 0 ? "" : "Modes used " + numbers, used, heights);
    }
}
