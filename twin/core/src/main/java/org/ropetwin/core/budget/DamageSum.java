package org.ropetwin.core.budget;

/** A Miner sum without fatigue factors, and with them. */
public record DamageSum(double plain, double factored) {
    public static final DamageSum NONE = new DamageSum(0, 0);

    public DamageSum plus(DamageSum other) {
        return new DamageSum(plain + other.plain, factored + other.factored);
    }

    public DamageSum times(double factor) {
        return new DamageSum(plain * factor, factored * factor);
    }
}
