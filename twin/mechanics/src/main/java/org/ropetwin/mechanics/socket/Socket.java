package org.ropetwin.mechanics.socket;

import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.Inputs;

/**
 * A steel socket around its cone.
 *
 * @param wallM the thickness at mid-length
 * @param axialShare the wall's axial force at mid-length over the cable's, tension positive. The paper gives it only
 *     for a front-bearing socket, so the other types need it
 */
public record Socket(
        Bearing bearing, Cone cone, double wallM, @Nullable Double axialShare) {
    private static final double STEEL_MODULUS_PA = 205e9;
    private static final double POISSON = 0.3;

    /** At the bore, at mid-length. Tension is positive; the pressure is positive too, and is the radial stress. */
    public record Stresses(double pressurePa, double hoopPa, double axialPa, double equivalentPa) {}

    public Socket {
        Inputs.positive("wall thickness", wallM);
        if (axialShare != null) {
            Inputs.between("axial share", axialShare, -1, 1);
        } else if (bearing != Bearing.FRONT_BEARING) {
            throw new BadInputException("axial-share is needed: the paper gives the wall's axial force only for a"
                    + " front-bearing socket. Give it as a share of the cable force, from -1 to 1, tension positive");
        }
    }

    /** The thinnest wall that keeps within the allowable stress at the design load and meets Table 4. */
    public static Socket sized(
            Bearing bearing,
            Cone cone,
            @Nullable Double axialShare,
            double designLoadN,
            double allowablePa,
            double yieldStressPa) {
        double thin = bearing.requiredRigidity(yieldStressPa) * cone.diameterM();
        double thick = 2 * cone.diameterM();
        Socket rigid = new Socket(bearing, cone, thin, axialShare);
        if (rigid.stresses(designLoadN).equivalentPa() <= allowablePa) {
            return rigid;
        }
        Inputs.require(
                rigid.withWall(thick).stresses(designLoadN).equivalentPa() <= allowablePa,
                "no wall keeps within the allowable stress at this cone pressure. Make the cone longer or wider");
        for (int i = 0; i < 60; i++) {
            double wall = (thin + thick) / 2;
            if (rigid.withWall(wall).stresses(designLoadN).equivalentPa() > allowablePa) {
                thin = wall;
            } else {
                thick = wall;
            }
        }
        return rigid.withWall(thick);
    }

    /** A cable's measured breaking load over the summed strength of its wires. */
    public static double efficiency(double measuredN, double wireStrengthPa, double metalAreaM2) {
        return Inputs.positive("measured load", measuredN)
                / (Inputs.positive("wire strength", wireStrengthPa) * Inputs.positive("metal area", metalAreaM2));
    }

    public Socket withWall(double thicknessM) {
        return new Socket(bearing, cone, thicknessM, axialShare);
    }

    /** Wall thickness over cone diameter, tm/Dm. */
    public double rigidity() {
        return wallM / cone.diameterM();
    }

    /** Eq 1, 3, 8 and 11, which hold while the wall is elastic. */
    public Stresses stresses(double tensionN) {
        double a = cone.diameterM() / 2;
        double b = a + wallM;
        double pressure = cone.pressurePa(tensionN);
        double hoop = pressure * (b * b + a * a) / (b * b - a * a);
        double share = axialShare == null ? -cone.rearShare() : axialShare;
        double axial = share * tensionN / (Math.PI * (b * b - a * a));
        double squares = Math.pow(pressure + hoop, 2) + Math.pow(hoop - axial, 2) + Math.pow(axial + pressure, 2);
        return new Stresses(pressure, hoop, axial, Math.sqrt(squares / 2));
    }

    /** The growth of the bore's radius by Hooke's law. Not in the paper, and far too small once the wall yields. */
    public double elasticBulgeM(double tensionN) {
        Stresses at = stresses(tensionN);
        return cone.diameterM() / 2 * (at.hoopPa() - POISSON * (at.axialPa() - at.pressurePa())) / STEEL_MODULUS_PA;
    }
}
