package org.ropetwin.mechanics.socket;

import org.ropetwin.mechanics.Inputs;

/** Where a socket bears on the structure, and the wall that Table 4 of Komura et al. asks of it. */
public enum Bearing {
    FRONT_BEARING(-1.37, 0.22, 0.25, 0.30),
    REAR_BEARING(-0.46, 0.19, 0.21, 0.25),
    BACK_FIXED(1.00, 0.16, 0.18, 0.21);

    /** The paper's unit of stress, 1 kgf/mm², in pascals. */
    public static final double KGF_PER_MM2 = 9.80665e6;

    /** The cone pressure at the breaking load, fitted to the table with each type's axial force. */
    private static final double FITTED_PRESSURE = 13.14 * KGF_PER_MM2;

    private final double fittedAxialForce;
    private final double at42;
    private final double at37;
    private final double at32;

    Bearing(double fittedAxialForce, double at42, double at37, double at32) {
        this.fittedAxialForce = fittedAxialForce;
        this.at42 = at42;
        this.at37 = at37;
        this.at32 = at32;
    }

    /** True for yield stresses from 32 to 42 kgf/mm², to the nearest MPa. */
    public static boolean tableCovers(double yieldStressPa) {
        return yieldStressPa >= 313.5e6 && yieldStressPa <= 412.5e6;
    }

    /**
     * The least wall thickness over cone diameter, linear in 1/yield stress. Weaker steel continues that line; stronger
     * steel gets no credit beyond the table.
     */
    public double requiredRigidity(double yieldStressPa) {
        double inverse = Math.max(1 / 42.0, KGF_PER_MM2 / Inputs.positive("yield stress", yieldStressPa));
        return inverse <= 1 / 37.0
                ? at37 + (at42 - at37) * (inverse - 1 / 37.0) / (1 / 42.0 - 1 / 37.0)
                : at37 + (at32 - at37) * (inverse - 1 / 37.0) / (1 / 32.0 - 1 / 37.0);
    }

    /**
     * The rigidity at which a von Mises tube yields through its wall. Not in the paper: its four constants were fitted
     * to the table, which it explains but cannot confirm.
     */
    public double plasticTubeRigidity(double yieldStressPa) {
        double strength = Inputs.positive("yield stress", yieldStressPa) / FITTED_PRESSURE;
        double thin = 1;
        double thick = 100;
        for (int i = 0; i < 60; i++) {
            double k = (thin + thick) / 2;
            if (Math.hypot(Math.sqrt(3) / (2 * Math.log(k)), (fittedAxialForce - 1) / (k * k - 1)) > strength) {
                thin = k;
            } else {
                thick = k;
            }
        }
        return (thick - 1) / 2;
    }
}
