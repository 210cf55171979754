package org.ropetwin.mechanics.beam;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rope under one load, with the damage that acts on its weakest place.
 *
 * @param strain of the whole rope
 * @param maxStrain of the unbroken elements in the most strained section
 * @param minStrain in that same section
 * @param stations one for each finite element, close together where there is damage
 */
public record Shape(
        double strain,
        double loadN,
        double maxStrain,
        double minStrain,
        double maxDeflectionM,
        double maxTwistRad,
        double maxLineLoadNPerM,
        List<Station> stations) {
    public Shape {
        stations = List.copyOf(stations);
    }

    static Shape of(Equilibrium state, double ropeStrain) {
        Beam beam = state.beam;
        List<Station> stations = IntStream.range(0, beam.elements.length)
                .mapToObj(element -> station(beam, element))
                .toList();
        double deflection = 0;
        double twist = 0;
        for (int node = 0; node < beam.u.length; node += 6) {
            deflection = Math.max(deflection, Math.hypot(beam.u[node + 1], beam.u[node + 2]));
            twist = Math.max(twist, Math.abs(beam.u[node + 3]));
        }
        double lineLoad = 0;
        for (Station station : stations) {
            deflection = Math.max(deflection, Math.hypot(station.deflectionYM(), station.deflectionZM()));
            lineLoad = Math.max(lineLoad, station.lineLoadNPerM());
        }
        DoubleSummaryStatistics worst = unbroken(beam, beam.critical());
        return new Shape(
                ropeStrain, state.loadN(), worst.getMax(), worst.getMin(), deflection, twist, lineLoad, stations);
    }

    private static Station station(Beam beam, int element) {
        int point = BeamElement.POINTS * element + 1;
        int first = 6 * element;
        double[] u = beam.u;
        double[] e = beam.deform(point, u, new double[6]);
        double[] shape = beam.elements[element].shape(0.5);
        double[] deflection = new double[3];
        for (int k = 1; k <= 2; k++) {
            deflection[k] = shape[0] * u[first + k]
                    + shape[1] * u[first + k + 3]
                    + shape[2] * u[first + k + 6]
                    + shape[3] * u[first + k + 9];
        }
        Slice slice = beam.slice(point);
        double[] load = LineLoad.perNewton(beam.fibres, slice, slice.x);
        DoubleSummaryStatistics strains = unbroken(beam, point);
        return new Station(
                slice.x - beam.zone.startM(),
                e[0] + (e[4] * e[4] + e[5] * e[5]) / 2,
                strains.getMax(),
                strains.getMin(),
                deflection[1],
                deflection[2],
                (u[first + 3] + u[first + 9]) / 2,
                beam.strandForceN[element] * Math.hypot(load[0], load[1]));
    }

    /** Over all fibres, where each of them is broken somewhere near. */
    private static DoubleSummaryStatistics unbroken(Beam beam, int point) {
        double[] strains = beam.strains(point);
        return IntStream.range(0, strains.length)
                .filter(i -> beam.worst[point] < 0 || !beam.slice(point).broken[i])
                .mapToDouble(i -> strains[i])
                .summaryStatistics();
    }
}
