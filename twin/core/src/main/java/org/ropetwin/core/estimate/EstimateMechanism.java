package org.ropetwin.core.estimate;

/** Tension estimated from a floater's motion. */
public final class EstimateMechanism implements Mechanism {
    @Override public String name() { return "estimate"; }

    @Override public List<AssetSection<?>> sections() { return List.of(EstimateSection.KEY); }

    @Override public List<Rule> rules() { return List.of(EstimateRule.values()); }

    @Override public List<Monitor> monitors(TwinState twin) { return List.of(new EstimateLink(twin), new MotionDays(twin)); }

    @Override public Figures figures(Evaluation evaluation) { return new EstimateFigures(evaluation); }
}
