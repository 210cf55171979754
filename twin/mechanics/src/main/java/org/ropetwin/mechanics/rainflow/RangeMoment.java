package org.ropetwin.mechanics.rainflow;

/** The number of cycles, the largest range, and the sum of count × range^slope, to which damage is proportional. */
public final class RangeMoment implements Cycles {
    private final double slope;
    private double cycles;
    private double maxRange;
    private double sum;

    public RangeMoment(double slope) {
        this.slope = slope;
    }

    @Override
    public void accept(double[] from, double[] to, int size, double count) {
        // Math.pow costs more than finding the cycle, so the usual slopes are multiplied out.
        int whole = slope == 3 || slope == 4 || slope == 5 ? (int) slope : 0;
        double largest = maxRange;
        double batch = 0;
        for (int i = 0; i < size; i++) {
            double range = Math.abs(to[i] - from[i]);
            double square = range * range;
            if (range > largest) {
                largest = range;
            }
            batch += whole == 0
                    ? Math.pow(range, slope)
                    : square * (whole == 3 ? range : whole == 4 ? square : square * range);
        }
        maxRange = largest;
        sum += count * batch;
        cycles += count * size;
    }

    public double cycles() {
        return cycles;
    }

    public double maxRange() {
        return maxRange;
    }

    public double sum() {
        return sum;
    }
}
