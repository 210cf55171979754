package org.ropetwin.cli.models;

import static org.ropetwin.core.units.Dimension.ANGLE;
import static org.ropetwin.core.units.Dimension.AREA;
import static org.ropetwin.core.units.Dimension.FORCE;
import static org.ropetwin.core.units.Dimension.LENGTH;
import static org.ropetwin.core.units.Dimension.RATIO;
import static org.ropetwin.core.units.Dimension.STRESS;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.assets.AssetInput;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.socket.SocketSection;
import org.ropetwin.core.socket.SocketSpec;
import org.ropetwin.core.view.SocketCheck;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.mechanics.socket.Bearing;
import org.ropetwin.mechanics.socket.Cone;
import org.ropetwin.mechanics.socket.Socket;
import org.ropetwin.report.plot.Plot;
import picocli.CommandLine.Command;

/** {@code ropetwin socket}. */
@Command(
        description = "Check or size a zinc-copper socket, by the method of Komura, Wada, Takano and Sakamoto.",
        footer = {
            "",
            "Of --cone-diameter, --cone-length and --wall, those left out are sized.",
            "",
            "  ropetwin socket --load 10168kN --bearing front-bearing --metal-area 16202mm2 \\",
            "      --creep-limit 52MPa --allowable-stress 190MPa --yield-stress 343MPa"
        })
public final class SocketCommand extends ModelCommand {
    record Result(
            boolean passed,
            List<String> sized,
            double coneDiameterM,
            double coneLengthM,
            double wallM,
            @JsonUnwrapped SocketCheck check,
            double socketSlipM,
            @Nullable Double alloySlipM,
            @Nullable Double slipM,
            @Nullable Double efficiency,
            List<String> assumptions) {}

    @Override
    String options() {
        return """
                load FORCE The design load.
                asset FILE Take the socket and the cable from this asset. Other options override it.
                end END a or b, where the asset has two sockets.
                bearing TYPE front-bearing, rear-bearing or back-fixed.
                cone-diameter LENGTH At mid-length. Sizing it needs --metal-area.
                cone-length LENGTH Sizing it needs --creep-limit.
                wall LENGTH The wall's thickness at mid-length. Sizing it needs --yield-stress.
                allowable-stress STRESS For the combined stress in the wall.
                yield-stress STRESS The socket steel's specified value, for the wall-thickness rule.
                creep-limit STRESS The greatest cone pressure that the alloy bears for good.
                axial-share RATIO The wall's axial force over the cable's, tension positive. Needed unless front-bearing.
                taper ANGLE The cone's half-angle. Default: 7.5deg.
                friction-angle ANGLE Default: 16.7deg.
                bond-strength STRESS Between alloy and wire. Goes with --wire-diameter and --wire-strength.
                wire-diameter LENGTH Of the cable's thickest wire.
                wire-strength STRESS Of the cable's wires.
                metal-area AREA Of the cable.
                alloy-strain STRAIN The alloy's compression at the cone pressure, such as 0.8%, for its share of slip.
                bulge LENGTH The measured growth of the socket's radius. Default: the elastic one.
                measured-load FORCE A tested cable's breaking load, for its efficiency.""";
    }

    @Override
    void run(Fields options) {
        Fields fromAsset = options.has("asset") ? fromAsset(options) : new Fields("", MissingNode.getInstance());
        ObjectNode all = over(fromAsset, options, "asset", "end");
        Fields given = new Fields("", all);
        double load = given.positive("load", FORCE);
        List<String> sized = size(given, all, load);
        Double strength = given.has("wire-strength") ? given.positive("wire-strength", STRESS) : null;
        Double breaking =
                strength != null && given.has("metal-area") ? strength * given.positive("metal-area", AREA) : null;
        ObjectNode socketKeys =
                over(given, given, "load", "wire-strength", "metal-area", "alloy-strain", "bulge", "measured-load");
        SocketSpec spec = SocketSpec.read(new Fields("", socketKeys), breaking, strength);
        Socket socket = spec.socket();
        SocketCheck check = spec.check(load);
        List<String> assumptions = new ArrayList<>(spec.assumptions());
        assumptions.removeIf(assumption -> assumption.startsWith("Assumed slip-"));
        if (!given.has("bulge")) {
            assumptions.add("The socket's share of slip is elastic, which goes beyond the paper and fails past yield.");
        }
        double socketSlip = socket.cone()
                .slipFromBulgeM(given.optionalPositive("bulge", LENGTH).orElse(socket.elasticBulgeM(load)));
        Double alloySlip = given.has("alloy-strain") ? socket.cone().slipFromAlloyM(alloyStrain(given)) : null;
        Double efficiency = given.has("measured-load")
                ? Socket.efficiency(
                        given.positive("measured-load", FORCE),
                        given.positive("wire-strength", STRESS),
                        given.positive("metal-area", AREA))
                : null;
        boolean passed = check.utilisation() <= 1
                && check.rigidity() >= Objects.requireNonNullElse(check.requiredRigidity(), 0.0) * (1 - 1e-9)
                && socket.cone().lengthM() >= Objects.requireNonNullElse(check.bondLengthM(), 0.0);
        Result result = new Result(
                passed,
                sized,
                socket.cone().diameterM(),
                socket.cone().lengthM(),
                socket.wallM(),
                check,
                socketSlip,
                alloySlip,
                alloySlip == null ? null : socketSlip + alloySlip,
                efficiency,
                assumptions);
        finish(result, sheet(result), () -> List.of(plot(spec, check)));
    }

    private static double alloyStrain(Fields given) {
        double strain = given.positive("alloy-strain", RATIO);
        if (strain > 0.2) {
            throw given.error("alloy-strain", "is over 20%. Write a percentage with its sign, as in 0.8%");
        }
        return strain;
    }

    private Fields fromAsset(Fields options) {
        Asset asset = AssetInput.read(Path.of(options.text("asset")), output);
        if (SocketSection.of(asset).isEmpty()) {
            throw options.error("asset", asset.id() + " has no sockets");
        }
        String end = options.has("end") || SocketSection.of(asset).size() > 1
                ? options.oneOf("end", SocketSection.of(asset).keySet())
                : SocketSection.of(asset).keySet().iterator().next();
        Rope rope = Objects.requireNonNull(asset.segments()
                .get(end.equals("a") ? 0 : asset.segments().size() - 1)
                .rope());
        ObjectNode keys = new Fields("", asset.definition())
                .section("sockets")
                .section(end)
                .node()
                .deepCopy();
        keys.put("wire-strength", rope.wireStrengthPa() + " Pa").put("metal-area", rope.metalAreaM2() + " m2");
        return new Fields("", keys);
    }

    /** Fills in the dimensions that were left out, in the paper's order, each rounded up to a millimetre. */
    private static List<String> size(Fields given, ObjectNode into, double load) {
        List<String> sized = new ArrayList<>(List.of("cone-diameter", "cone-length", "wall"));
        sized.removeIf(given::has);
        double taper = given.optionalPositive("taper", ANGLE).orElse(Cone.USUAL_TAPER_RAD);
        double friction = given.optionalQuantity("friction-angle", ANGLE).orElse(Cone.USUAL_FRICTION_RAD);
        if (sized.contains("cone-diameter")) {
            need(given, "cone-diameter", "metal-area");
            into.put("cone-diameter", roundedUp(Cone.diameterFor(given.positive("metal-area", AREA))));
        }
        double diameter = given.positive("cone-diameter", LENGTH);
        if (sized.contains("cone-length")) {
            need(given, "cone-length", "creep-limit");
            double length = Cone.lengthFor(load, given.positive("creep-limit", STRESS), diameter, taper, friction);
            double bond = given.has("bond-strength")
                    ? Cone.bondLengthM(
                            given.positive("wire-diameter", LENGTH),
                            given.positive("wire-strength", STRESS),
                            given.positive("bond-strength", STRESS))
                    : 0;
            into.put("cone-length", roundedUp(Math.max(length, bond)));
        }
        if (sized.contains("wall")) {
            need(given, "wall", "yield-stress");
            Socket socket = Socket.sized(
                    given.choice("bearing", Bearing.class),
                    new Cone(diameter, given.positive("cone-length", LENGTH), taper, friction),
                    given.has("axial-share") ? given.quantity("axial-share", RATIO) : null,
                    load,
                    given.positive("allowable-stress", STRESS),
                    given.positive("yield-stress", STRESS));
            into.put("wall", roundedUp(socket.wallM()));
        }
        return sized;
    }

    private static void need(Fields given, String dimension, String input) {
        if (!given.has(input)) {
            throw given.error(dimension, "is missing. Give it, or give --" + input + " to have it sized");
        }
    }

    private static String roundedUp(double metres) {
        return (long) Math.ceil(metres * 1e3) + " mm";
    }

    private static Sheet sheet(Result result) {
        SocketCheck check = result.check();
        return new Sheet()
                .value("Load", check.tensionN(), 1e3, "kN")
                .value("Cone diameter", result.coneDiameterM(), 1e-3, millimetres(result, "cone-diameter"))
                .value("Cone length", result.coneLengthM(), 1e-3, millimetres(result, "cone-length"))
                .value("Bond length", check.bondLengthM(), 1e-3, "mm")
                .value("Wall", result.wallM(), 1e-3, millimetres(result, "wall"))
                .value("Rigidity", check.rigidity(), 1, "of the cone diameter")
                .value("  required", check.requiredRigidity(), 1, "")
                .value("Cone pressure", check.conePressurePa(), 1e6, "MPa")
                .value("  creep limit", check.creepLimitPa(), 1e6, "MPa")
                .value("Hoop stress", check.hoopStressPa(), 1e6, "MPa")
                .value("Axial stress", check.axialStressPa(), 1e6, "MPa")
                .value("Combined stress", check.equivalentStressPa(), 1e6, "MPa")
                .value("  allowable", check.allowableStressPa(), 1e6, "MPa")
                .value("Utilisation", check.utilisation(), 1, "")
                .value("Slip from the socket", result.socketSlipM(), 1e-3, "mm")
                .value("Slip from the alloy", result.alloySlipM(), 1e-3, "mm")
                .value("Slip in all", result.slipM(), 1e-3, "mm")
                .value("Efficiency", result.efficiency(), 1, "")
                .row("Verdict", result.passed() ? "passes the checks made" : "FAILS")
                .notes(check.notes())
                .notes(result.assumptions());
    }

    private static String millimetres(Result result, String key) {
        return result.sized().contains(key) ? "mm, sized" : "mm";
    }

    private static Plot plot(SocketSpec spec, SocketCheck check) {
        Socket socket = spec.socket();
        double[] rigidity = Sweep.linear(Math.min(0.1, check.rigidity()), Math.max(0.45, check.rigidity()));
        double[] combined = Sweep.map(
                rigidity,
                ratio -> socket.withWall(ratio * socket.cone().diameterM())
                                .stresses(check.tensionN())
                                .equivalentPa()
                        / 1e6);
        Plot plot = new Plot("Combined stress at the bore", "Wall thickness over cone diameter", "Stress (MPa)")
                .line("At this load", rigidity, combined)
                .dashed("Allowable", rigidity, Sweep.map(rigidity, ratio -> check.allowableStressPa() / 1e6))
                .points("This socket", Sweep.of(check.rigidity()), Sweep.of(check.equivalentStressPa() / 1e6))
                .includeY(0);
        Double required = check.requiredRigidity();
        return required == null
                ? plot
                : plot.dashed("Least wall", Sweep.of(required, required), Sweep.of(0, combined[0]));
    }
}
