package org.ropetwin.mechanics.beam;

/**
 * The rope at one place along it. Deflections are those of the intact rope's axis.
 *
 * @param axialStrain of that axis
 * @param maxStrain of the unbroken elements, each along its own lay
 * @param lineLoadNPerM the unbalanced side load of damaged subropes; 0 in a steel rope
 */
public record Station(
        double positionM,
        double axialStrain,
        double maxStrain,
        double minStrain,
        double deflectionYM,
        double deflectionZM,
        double twistRad,
        double lineLoadNPerM) {}
