package org.ropetwin.cli.models;

import static org.ropetwin.core.units.Dimension.FORCE;
import static org.ropetwin.core.units.Dimension.TEMPERATURE;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.assets.AssetInput;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.ConductorSpec;
import org.ropetwin.core.view.ConductorState;
import org.ropetwin.mechanics.conductor.SlackLayers;
import org.ropetwin.report.plot.Plot;
import picocli.CommandLine.Command;

/** {@code ropetwin conductor}. */
@Command(
        description = "Slack aluminium in an ACSR conductor, after Rawlins: moduli, knee temperature and stress.",
        footer = {"", "  ropetwin conductor --type drake --lay-ratios 13,11 --tension 20kN --temperature 150degC"})
public final class ConductorCommand extends ModelCommand {
    record Result(
            double diameterM,
            double aluminiumAreaM2,
            List<SlackLayers.Layer> layers,
            double interferenceModulusPa,
            double freeModulusPa,
            double compressionModulusPa,
            @JsonUnwrapped @Nullable ConductorState state,
            List<String> assumptions) {}

    @Override
    String options() {
        return """
                type NAME drake or cardinal.
                asset FILE Take the conductor from this asset, which may have its own layers. Other options override it.
                lay-ratios LIST Lay length over diameter for each aluminium layer, inner first, as 13,11.
                tension FORCE Gives the knee temperature and the stresses.
                temperature DEGREES Of the conductor, as 150degC. Default: the reference temperature.
                addendum FORM derived (default), printed or none: the correction for wire bending and torsion.
                permanent-strain STRAIN The aluminium's creep and settling. Default: 0.05%.
                reference-temperature DEGREES Default: 20degC.
                steel-modulus STRESS Default: 190GPa.
                aluminium-modulus STRESS Of the stranded aluminium in tension. Default: 55GPa.
                lift-limit LENGTH Birdcage risk begins where the layers lift more than this.
                compression-limit STRESS Or where the aluminium is compressed more than this.""";
    }

    @Override
    void run(Fields given) {
        ObjectNode keys = over(new Fields("", fromAsset(given)), given, "asset", "tension", "temperature");
        if (given.has("lay-ratios")) {
            List.of(given.text("lay-ratios").split(",", -1)).forEach(keys.putArray("lay-ratios")::add);
        }
        ConductorSpec spec = ConductorSpec.read(new Fields("", keys));
        ConductorState state = given.has("tension") || given.has("temperature") ? state(spec, given) : null;
        SlackLayers slack = spec.conductor().slack();
        Result result = new Result(
                spec.diameterM(),
                spec.stranding().aluminiumAreaM2(),
                slack.layers(),
                slack.interferenceModulusPa(),
                slack.freeModulusPa(),
                slack.compressionModulusPa(),
                state,
                spec.assumptions());
        finish(result, sheet(spec, state), () -> plots(spec, state));
    }

    private JsonNode fromAsset(Fields given) {
        if (!given.has("asset")) {
            return MissingNode.getInstance();
        }
        Asset asset = AssetInput.read(Path.of(given.text("asset")), output);
        if (asset.conductor() == null) {
            throw given.error("asset", asset.id() + " is not a conductor");
        }
        return new Fields("", asset.definition()).section("conductor").node();
    }

    private static ConductorState state(ConductorSpec spec, Fields given) {
        double tension = given.positive("tension", FORCE);
        double temperature = given.optionalQuantity("temperature", TEMPERATURE)
                .orElse(spec.conductor().referenceC());
        if (tension > spec.breakingLoadN()) {
            throw given.error(
                    "tension", "is above the breaking load of " + Sheet.figures(spec.breakingLoadN() / 1e3, 4) + " kN");
        }
        if (temperature < -100 || temperature > 600) {
            throw given.error("temperature", "must be from -100 to 600 °C");
        }
        return spec.state(tension, temperature);
    }

    private static Sheet sheet(ConductorSpec spec, @Nullable ConductorState state) {
        SlackLayers slack = spec.conductor().slack();
        Sheet sheet = new Sheet()
                .row("Layer", "Wires", "Lay angle (°)", "Group", "Lift alone (mm per %)", "Lift in group (mm per %)");
        for (int i = 0; i < slack.layers().size(); i++) {
            SlackLayers.Layer layer = slack.layers().get(i);
            int wires = spec.stranding().layers().get(i).wires();
            sheet.row(
                    i + 1,
                    wires,
                    Math.toDegrees(layer.layAngleRad()),
                    layer.group(),
                    10 * layer.freeExpansionM(),
                    10 * layer.expansionM());
        }
        sheet.line("")
                .value("Interference modulus", slack.interferenceModulusPa(), 1e6, "MPa")
                .value("Free-layer modulus", slack.freeModulusPa(), 1e6, "MPa")
                .value("Compression modulus", slack.compressionModulusPa(), 1e6, "MPa");
        if (state != null) {
            boolean judged = spec.liftLimitM() != null || spec.compressionLimitPa() != null;
            sheet.value("Tension", state.tensionN(), 1e3, "kN")
                    .value("Temperature", state.temperatureC(), 1, "°C")
                    .value("Knee temperature", state.kneeTemperatureC(), 1, "°C")
                    .value("Aluminium stress", state.aluminiumStressPa(), 1e6, state.slack() ? "MPa, slack" : "MPa")
                    .value("Steel stress", state.steelStressPa(), 1e6, "MPa")
                    .value("Lift of the outer layer", state.liftM(), 1e-3, "mm")
                    .row("Birdcage risk", !judged ? "not judged" : state.birdcageRisk() ? "YES" : "no")
                    .notes(state.notes());
        }
        return sheet.notes(spec.assumptions());
    }

    private static List<Plot> plots(ConductorSpec spec, @Nullable ConductorState state) {
        List<Plot> plots = new ArrayList<>();
        if (state != null) {
            double[] heat = Sweep.linear(Math.min(0, state.temperatureC()), Math.max(state.temperatureC(), 250));
            plots.add(new Plot(
                            "Aluminium stress at " + Sheet.figures(state.tensionN() / 1e3, 4) + " kN",
                            "Temperature (°C)",
                            "Stress (MPa)")
                    .line(
                            "Aluminium",
                            heat,
                            Sweep.map(heat, t -> spec.state(state.tensionN(), t).aluminiumStressPa() / 1e6))
                    .points("This state", Sweep.of(state.temperatureC()), Sweep.of(state.aluminiumStressPa() / 1e6)));
        }
        List<SlackLayers.Layer> layers = spec.conductor().slack().layers();
        double[] shortening = Sweep.of(0, 0.2);
        Plot lift = new Plot("Lift of the slack layers", "Shortening past slack (%)", "Lift (mm)");
        IntStream.range(0, layers.size())
                .forEach(i -> lift.dashed(
                        "Layer " + (i + 1) + " alone",
                        shortening,
                        Sweep.map(shortening, e -> 10 * e * layers.get(i).freeExpansionM())));
        plots.add(lift.line(
                "Outer layer in the conductor",
                shortening,
                Sweep.map(shortening, e -> 10 * e * spec.conductor().slack().liftM())));
        return plots;
    }
}
