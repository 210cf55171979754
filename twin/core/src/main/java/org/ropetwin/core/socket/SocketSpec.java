package org.ropetwin.core.socket;

import static org.ropetwin.core.units.Dimension.ANGLE;
import static org.ropetwin.core.units.Dimension.LENGTH;
import static org.ropetwin.core.units.Dimension.RATIO;
import static org.ropetwin.core.units.Dimension.STRESS;
import static org.ropetwin.core.units.Dimension.TIME;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.view.SocketCheck;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.mechanics.socket.Bearing;
import org.ropetwin.mechanics.socket.Cone;
import org.ropetwin.mechanics.socket.Socket;

/** One socket of an asset, with its limits. The slip limit applies to the total, the growth limit within the window. */
public record SocketSpec(
        Socket socket,
        double allowableStressPa,
        @Nullable Double yieldStressPa,
        @Nullable Double creepLimitPa,
        @Nullable Double bondLengthM,
        double slipLimitM,
        double slipGrowthLimitM,
        double slipWindowSeconds,
        List<String> assumptions) {

    public SocketSpec {
        assumptions = List.copyOf(assumptions);
    }

    public static SocketSpec read(Fields fields, Rope rope) {
        if (rope.construction().isChain() || rope.construction().isFibre()) {
            throw fields.error("bearing", "the socket model is for steel wire rope cast in zinc-copper alloy");
        }
        return read(fields, rope.breakingLoadN(), rope.wireStrengthPa());
    }

    /** For a socket without an asset. What is not known of the cable may be null. */
    public static SocketSpec read(Fields fields, @Nullable Double breakingLoadN, @Nullable Double wireStrengthPa) {
        fields.allow(
                "bearing",
                "cone-diameter",
                "cone-length",
                "wall",
                "taper",
                "friction-angle",
                "axial-share",
                "allowable-stress",
                "yield-stress",
                "creep-limit",
                "bond-strength",
                "wire-diameter",
                "slip-limit",
                "slip-growth-limit",
                "slip-window");
        Bearing bearing = fields.choice("bearing", Bearing.class);
        double diameter = fields.positive("cone-diameter", LENGTH);
        double length = fields.positive("cone-length", LENGTH);
        double wall = fields.positive("wall", LENGTH);
        double taper = fields.optionalPositive("taper", ANGLE).orElse(Cone.USUAL_TAPER_RAD);
        double friction = fields.optionalQuantity("friction-angle", ANGLE).orElse(Cone.USUAL_FRICTION_RAD);
        Double share = fields.has("axial-share") ? fields.quantity("axial-share", RATIO) : null;
        Socket socket =
                fields.within(() -> new Socket(bearing, new Cone(diameter, length, taper, friction), wall, share));
        double allowable = fields.positive("allowable-stress", STRESS);
        Double yieldStress = fields.has("yield-stress") ? fields.positive("yield-stress", STRESS) : null;
        if (yieldStress != null && allowable > yieldStress) {
            throw fields.error("allowable-stress", "is above the yield-stress, where the elastic equations fail");
        }
        Double bond = null;
        if (fields.has("bond-strength") || fields.has("wire-diameter")) {
            if (wireStrengthPa == null) {
                throw fields.error("bond-strength", "needs the wire-strength too");
            }
            bond = Cone.bondLengthM(
                    fields.positive("wire-diameter", LENGTH), wireStrengthPa, fields.positive("bond-strength", STRESS));
        }
        List<String> assumptions = new ArrayList<>();
        if (!fields.has("slip-limit")) {
            assumptions.add("Assumed slip-limit: 7 mm, the least that the paper's sockets slipped at breaking load.");
        }
        if (!fields.has("slip-growth-limit")) {
            assumptions.add("Assumed slip-growth-limit: 1 mm. The paper gives no limit for service.");
        }
        if (!fields.has("slip-window")) {
            assumptions.add("Assumed slip-window: 30 days.");
        }
        if (!fields.has("taper") || !fields.has("friction-angle")) {
            assumptions.add(
                    "Where not given, the socket's taper is 7.5° and its friction angle 16.7°, as in the paper.");
        }
        if (breakingLoadN != null && breakingLoadN < 9.8e6) {
            assumptions.add("The paper's socket method is for cables that break above 9800 kN; this one is smaller.");
        }
        return new SocketSpec(
                socket,
                allowable,
                yieldStress,
                fields.has("creep-limit") ? fields.positive("creep-limit", STRESS) : null,
                bond,
                fields.optionalPositive("slip-limit", LENGTH).orElse(0.007),
                fields.optionalPositive("slip-growth-limit", LENGTH).orElse(0.001),
                fields.optionalPositive("slip-window", TIME).orElse(30 * 86400),
                assumptions);
    }

    /** A slack cable leaves the socket unstressed. */
    public SocketCheck check(double tensionN) {
        Socket.Stresses stresses = socket.stresses(Math.max(0, tensionN));
        double utilisation = stresses.equivalentPa() / allowableStressPa;
        List<String> notes = new ArrayList<>();
        notes.add("The whole cone is taken to bear on the socket.");
        if (creepLimitPa == null) {
            notes.add("Cone pressure is not checked: no creep-limit is given.");
        } else {
            utilisation = Math.max(utilisation, stresses.pressurePa() / creepLimitPa);
        }
        if (bondLengthM == null) {
            notes.add("Bond length is not checked: no bond-strength is given.");
        } else if (bondLengthM > socket.cone().lengthM()) {
            notes.add("The cone is shorter than the bond length, so wires may pull out before they break.");
        }
        Double required = null;
        if (yieldStressPa == null) {
            notes.add("Wall rigidity is not checked: no yield-stress is given.");
        } else {
            required = socket.bearing().requiredRigidity(yieldStressPa);
            noteWall(notes, required, yieldStressPa, stresses.equivalentPa());
        }
        return new SocketCheck(
                tensionN,
                utilisation,
                stresses.pressurePa(),
                stresses.hoopPa(),
                stresses.axialPa(),
                stresses.equivalentPa(),
                allowableStressPa,
                creepLimitPa,
                socket.rigidity(),
                required,
                bondLengthM,
                notes);
    }

    private void noteWall(List<String> notes, double required, double yieldStress, double stress) {
        if (socket.rigidity() < required * (1 - 1e-9)) {
            notes.add(String.format(
                    Locale.ROOT,
                    "The wall is too thin: %.3f of the cone diameter, where %.3f is required. Thin sockets in the"
                            + " paper slipped about 50 mm at breaking load and cost the cable 4 %% of its strength.",
                    socket.rigidity(),
                    required));
        }
        if (!Bearing.tableCovers(yieldStress)) {
            notes.add("The yield stress is outside the paper's wall table, which runs from 314 to 412 MPa.");
        }
        Cone cone = socket.cone();
        if (Math.abs(cone.taperRad() - Cone.USUAL_TAPER_RAD) + Math.abs(cone.frictionRad() - Cone.USUAL_FRICTION_RAD)
                > 1e-3) {
            notes.add("The paper's wall table is for a taper of 7.5° and a friction angle of 16.7° only.");
        }
        if (stress > yieldStress) {
            notes.add("The bore has yielded, so the elastic stresses shown are not the real ones.");
        }
    }
}
