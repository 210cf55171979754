package org.ropetwin.mechanics.baseline;

import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A simulated bridge that shares no code with the detector: two girders of 24 stays each, as beams on springs, joined by cross
 * beams. It has lorries, a deck and pylons that lag the air, sun on one side, weather, seasons, noise, wandering sensors and gaps.
 */
final class ElasticBridge {
    static final int STAYS = 48;
    private static final int SIDE = 24;
    private static final double SPACING = 12;
    private static final double GIRDER = 1.5e11 / Math.pow(SPACING, 3);
    private static final double CROSS_BEAM = 1.5e6;

    final double[] air;
    final double[][] force;
    private final double[] spring = new double[STAYS];
    private final double[] dead = new double[STAYS];

    /** Each stay's force for a newton at each anchorage. */
    private final RealMatrix influence;

    ElasticBridge(long seed, int days) {
        Random random = new Random(seed);
        double[][] stiffness = new double[STAYS][STAYS];
        for (int i = 0; i < STAYS; i++) {
            double reach = SPACING * (1 + Math.min(i % SIDE, SIDE - 1 - i % SIDE));
            double length = Math.hypot(reach, 70);
            spring[i] = 1.3e9 / length * Math.pow(70 / length, 2);
            dead[i] = 2e6 * length / 70 * (1 + 0.05 * random.nextGaussian());
            stiffness[i][i] += spring[i] + CROSS_BEAM;
            stiffness[i][(i + SIDE) % STAYS] -= CROSS_BEAM;
            for (int a = -1; a <= 1; a++) {
                for (int b = -1; b <= 1; b++) {
                    if (within(i, a) && within(i, b)) {
                        stiffness[i + a][i + b] += GIRDER * (a == 0 ? -2 : 1) * (b == 0 ? -2 : 1);
                    }
                }
            }
        }
        influence = MatrixUtils.createRealDiagonalMatrix(spring)
                .multiply(new LUDecomposition(MatrixUtils.createRealMatrix(stiffness))
                        .getSolver()
                        .getInverse());
        air = new double[24 * days];
        force = new double[STAYS][24 * days];
        run(random);
    }

    private static boolean within(int stay, int step) {
        return stay % SIDE + step >= 0 && stay % SIDE + step < SIDE;
    }

    /** From a vertical force to one along the stay. */
    private double along(int stay) {
        return Math.hypot(SPACING * (1 + Math.min(stay % SIDE, SIDE - 1 - stay % SIDE)), 70) / 70;
    }

    /** The stays' forces when each is shortened by some metres, and the deck loaded. */
    private double[] respond(double[] shortenedM, double[] loadN) {
        double[] vertical = influence.operate(IntStream.range(0, STAYS)
                .mapToDouble(i -> loadN[i] - spring[i] * shortenedM[i])
                .toArray());
        return IntStream.range(0, STAYS)
                .mapToDouble(i -> along(i) * (vertical[i] + spring[i] * shortenedM[i]))
                .toArray();
    }

    private void run(Random random) {
        double phase = 365 * random.nextDouble();
        double[] wander = new double[STAYS];
        double[] sensorPerKelvin = random.doubles(STAYS, -1e-4, 1e-4).toArray();
        int[] gap = new int[STAYS + 1];
        double weather = 0;
        double cloud = 0.5;
        double deck = Double.NaN;
        double pylon = Double.NaN;
        for (int hour = 0; hour < air.length; hour++) {
            double season = -Math.cos(2 * Math.PI * (hour / 24.0 + phase) / 365);
            weather += -weather / 96 + 3.5 * Math.sqrt(2.0 / 96) * random.nextGaussian();
            cloud = hour % 24 == 0 ? random.nextDouble() : cloud;
            double sun = cloud * (1 + 0.5 * season) * Math.max(0, Math.sin(Math.PI * (hour % 24 - 6) / 12));
            double celsius = 10 + 10 * season + weather - 4 * cloud * Math.cos(2 * Math.PI * (hour % 24 - 3) / 24);
            deck = hour == 0 ? celsius : deck + (celsius + 4 * sun - deck) / 20;
            pylon = hour == 0 ? celsius : pylon + (celsius - pylon) / 130;
            double traffic = (hour / 24 % 7 < 5 ? 1 : 0.45)
                    * (0.2 + Math.max(0, Math.sin(Math.PI * (hour % 24 - 5) / 16)))
                    * (1 + 0.2 * random.nextGaussian());
            double jamAt = random.nextDouble() < 0.02 ? STAYS * random.nextDouble() : -99;
            double[] shortened = new double[STAYS];
            double[] load = new double[STAYS];
            for (int i = 0; i < STAYS; i++) {
                double steel = celsius + (i < SIDE ? 8 : 3) * sun;
                shortened[i] = 70
                                * (1e-5 * (pylon - 10)
                                        + (along(i) * along(i) - 1) * 1e-5 * (deck - 10)
                                        - along(i) * along(i) * 1.2e-5 * (steel - 10))
                        - 2e-3 * (deck - pylon) * Math.sin(Math.PI * (i % SIDE + 1) / (SIDE + 1));
                load[i] = 3e4 * traffic * (1 + 0.3 * random.nextGaussian())
                        + 1.5e5 * Math.exp(-Math.pow((i - jamAt) / 5, 2));
            }
            double[] change = respond(shortened, load);
            for (int i = 0; i <= STAYS; i++) {
                gap[i] = gap[i] > 0 ? gap[i] - 1 : random.nextDouble() < 1.0 / 2000 ? random.nextInt(72) : 0;
            }
            air[hour] = gap[STAYS] > 0 ? Double.NaN : celsius + 0.2 * random.nextGaussian();
            for (int i = 0; i < STAYS; i++) {
                wander[i] += 0.001 / Math.sqrt(8760) * random.nextGaussian();
                force[i][hour] = gap[i] > 0
                        ? Double.NaN
                        : (dead[i] + change[i])
                                * (1 + wander[i] + sensorPerKelvin[i] * (celsius - 10) + 0.001 * random.nextGaussian());
            }
        }
    }

    private void add(double[] changeN, int fromHour, int overHours) {
        for (int i = 0; i < STAYS; i++) {
            for (int hour = fromHour; hour < air.length; hour++) {
                force[i][hour] += changeN[i] * Math.min(1, (hour - fromHour + 1.0) / overHours);
            }
        }
    }

    /** The stay gives until it has lost a share of its force, and the deck hands that to the others. */
    ElasticBridge lose(int stay, double share, int fromHour, int overHours) {
        double[] slack = new double[STAYS];
        slack[stay] = -1;
        double[] change = respond(slack, new double[STAYS]);
        add(
                Arrays.stream(change)
                        .map(each -> each * share * dead[stay] / -change[stay])
                        .toArray(),
                fromHour,
                overHours);
        return this;
    }

    ElasticBridge misread(int stay, double share, int fromHour, int overHours) {
        add(
                IntStream.range(0, STAYS)
                        .mapToDouble(i -> i == stay ? share * dead[i] : 0)
                        .toArray(),
                fromHour,
                overHours);
        return this;
    }

    ElasticBridge resurface(double share, int fromHour) {
        add(
                respond(
                        new double[STAYS],
                        DoubleStream.generate(() -> share * 2e6).limit(STAYS).toArray()),
                fromHour,
                12);
        return this;
    }

    BridgeRecord record(int referenceDays, int hours, BridgeRecord.Work... work) {
        return new BridgeRecord(
                IntStream.range(0, STAYS)
                        .mapToObj(i -> new BridgeRecord.StayRecord(
                                Arrays.copyOf(force[i], hours),
                                IntStream.of(-2, -1, 1, 2)
                                        .filter(step -> within(i, step))
                                        .mapToObj(step -> i + step)
                                        .toList()))
                        .toList(),
                List.of(Arrays.copyOf(air, hours)),
                0,
                24 * referenceDays,
                List.of(work),
                0.0075);
    }
}
