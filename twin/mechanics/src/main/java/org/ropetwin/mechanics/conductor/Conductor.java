package org.ropetwin.mechanics.conductor;

import org.ropetwin.mechanics.Inputs;

/**
 * How an ACSR conductor's tension divides between steel and aluminium at a temperature. This goes beyond Rawlins, who
 * gives only the slack layers' modulus.
 *
 * @param permanentStrain the aluminium's creep and settling, relative to the core
 * @param referenceC the temperature at which that strain is all that separates the two metals
 */
public record Conductor(Metal steel, Metal aluminium, SlackLayers slack, double permanentStrain, double referenceC) {
    /** {@code modulusPa} is that of the stranded metal in tension. */
    public record Metal(double areaM2, double modulusPa, double expansionPerK) {
        public Metal {
            Inputs.positive("area", areaM2);
            Inputs.positive("modulus", modulusPa);
            Inputs.between("thermal expansion per kelvin", expansionPerK, 0, 1e-4);
        }

        double stiffnessN() {
            return areaM2 * modulusPa;
        }
    }

    /** Tension is positive. {@code kneeTemperatureC} is where the aluminium goes slack at this same tension. */
    public record Stresses(
            double aluminiumStressPa, double steelStressPa, double kneeTemperatureC, boolean slack, double liftM) {}

    public Conductor {
        Inputs.require(
                aluminium.expansionPerK() > steel.expansionPerK(),
                "the aluminium's thermal expansion must be above the steel's");
        Inputs.between("permanent strain", permanentStrain, 0, 0.02);
        Inputs.between("reference temperature", referenceC, -100, 300);
    }

    public Stresses stresses(double tensionN, double temperatureC) {
        double mismatch = aluminium.expansionPerK() - steel.expansionPerK();
        double knee = referenceC + (tensionN / steel.stiffnessN() - permanentStrain) / mismatch;
        boolean isSlack = temperatureC > knee;
        double modulus = isSlack ? slack.compressionModulusPa() : aluminium.modulusPa();
        double strain = mismatch * (knee - temperatureC) / (1 + modulus * aluminium.areaM2() / steel.stiffnessN());
        double stress = modulus * strain;
        double steelStress = (tensionN - stress * aluminium.areaM2()) / steel.areaM2();
        return new Stresses(stress, steelStress, knee, isSlack, isSlack ? -strain * slack.liftM() : 0);
    }
}
