package org.ropetwin.mechanics.rope;

/**
 * What ropes of one construction are made as, with room on both sides. docs/assets.md gives the grounds.
 *
 * @param stressPa breaking load over metal area; over the enclosing circle, in a fibre rope
 * @param stressOnUsualFillPa the same, where the area is only the usual fill of the diameter
 * @param fill metal area over the circle of the bare rope
 * @param leastFillInCover the same, where the diameter is that of a sheath or pipe
 * @param wireDiameterM of a round wire of the mean area
 * @param mostCover the most that sheath, pipe and filler add, as a share of the rope's mass
 */
public record Catalogue(
        Range stressPa,
        Range stressOnUsualFillPa,
        Range fill,
        double leastFillInCover,
        Range wireDiameterM,
        double mostCover) {
    private static final Range ANY = new Range(0, Double.POSITIVE_INFINITY);

    public static Catalogue of(Rope rope) {
        // A single wire is a bar, which can be of almost any steel.
        return switch (rope.wires() == 1 ? Construction.LAYERS : rope.construction()) {
            // Grout of 2000 kg/m3 around steel that fills a third of the pipe adds 51 %, and the pipe 9 %.
            case PARALLEL_STRAND ->
                new Catalogue(mpa(1500, 2400), mpa(1680, 2400), new Range(0.45, 0.85), 0.05, mm(1.5, 8), 0.6);
            // Wires pack closer: filling half of the pipe, they take 25 % of grout.
            case PARALLEL_WIRE ->
                new Catalogue(mpa(1300, 2300), mpa(1450, 2500), new Range(0.65, 0.92), 0.15, mm(2, 10), 0.4);
            case LOCKED_COIL ->
                new Catalogue(mpa(950, 1900), mpa(900, 1950), new Range(0.75, 0.96), 0.4, mm(1, 13), 0.15);
            case SPIRAL_STRAND ->
                new Catalogue(mpa(900, 2250), mpa(900, 2500), new Range(0.65, 0.92), 0.3, mm(0.1, 12), 0.15);
            case SIX_STRAND ->
                new Catalogue(mpa(800, 2200), mpa(550, 2900), new Range(0.3, 0.85), 0.2, mm(0.03, 12), 0.25);
            case LAYERS ->
                new Catalogue(
                        mpa(300, 3000),
                        mpa(300, 3000),
                        new Range(0.3, 1.01),
                        0.05,
                        ANY,
                        rope.layLengthM() > 0 ? 0.15 : 0.6);
            case PARALLEL_SUBROPE -> new Catalogue(mpa(100, 1900), mpa(100, 1900), ANY, 0, ANY, 0.3);
            case STUDLESS_CHAIN, STUDLINK_CHAIN -> new Catalogue(mpa(180, 1400), mpa(180, 1400), ANY, 0, ANY, 0.05);
        };
    }

    /** Of a steel rope with this metal area, at the fill that is taken when no area is given. */
    public static double usualDiameterM(Construction construction, double metalAreaM2) {
        return Math.sqrt(4 * metalAreaM2 / (Math.PI * Defaults.of(construction).fill()));
    }

    /** The mass per length that the rope may really have, without any cover. Its own figure is always inside. */
    public static Range bareMassKgPerM(Rope rope) {
        if (!rope.assumes(Rope.Default.MASS)) {
            return new Range(rope.massKgPerM(), rope.massKgPerM());
        }
        // Ropes of HMPE weigh 630 kg/m3 of their circle, against the 850 that is taken for polyester.
        Range share = rope.construction().isFibre() ? new Range(0.7, 1.05) : areaShare(rope);
        return new Range(0.97 * share.least(), share.most()).times(rope.massKgPerM());
    }

    /** The axial stiffness that the rope may really have. */
    public static Range stiffnessN(Rope rope) {
        if (!rope.assumes(Rope.Default.STIFFNESS)) {
            return new Range(rope.stiffnessN(), rope.stiffnessN());
        }
        // From nylon to HMPE; in steel, the modulus follows the lay and the bedding-in.
        Range area = areaShare(rope);
        Range share =
                rope.construction().isFibre() ? new Range(0.25, 4) : new Range(0.8 * area.least(), 1.2 * area.most());
        return share.times(rope.stiffnessN());
    }

    /** The true metal area over the rope's own. Where that came from the diameter, the breaking load bounds it. */
    private static Range areaShare(Rope rope) {
        if (!rope.assumes(Rope.Default.METAL_AREA)) {
            return new Range(1, 1);
        }
        Catalogue made = of(rope);
        double stress = rope.breakingLoadN() / rope.metalAreaM2();
        double fullest = made.fill.most() * rope.circleM2() / rope.metalAreaM2();
        return new Range(
                Math.min(1, stress / made.stressPa.most()),
                Math.max(1, Math.min(fullest, stress / made.stressPa.least())));
    }

    private static Range mpa(double least, double most) {
        return new Range(least, most).times(1e6);
    }

    private static Range mm(double least, double most) {
        return new Range(least, most).times(1e-3);
    }
}
