package org.ropetwin.core.event;

import java.util.Arrays;
import org.ropetwin.core.Samples;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.codec.Integers;
import org.ropetwin.core.codec.Values;

/** Estimated tension at one place on a line, in newtons, packed for the event log. */
public record TensionStation(String name, byte[] packed) {
    /** At the fairlead, from the static line at the floater's mean position: one value a minute. */
    public static final String MEAN = "mean";

    public static final String FAIRLEAD = "fairlead";
    public static final String TOUCHDOWN = "touchdown";
    public static final String ANCHOR = "anchor";

    /** The joints count from 1, down from the fairlead. Where a clump or buoy makes the tension jump, it is the higher side's. */
    public static String joint(int number) {
        return "joint-" + number;
    }

    /** Rounded to a power of ten that is at most a hundred-thousandth of the breaking load, which packs well. */
    public static TensionStation of(String name, Samples tensionN, double breakingLoadN) {
        double exponent = Math.floor(Math.log10(breakingLoadN)) - 5;
        double step = Math.pow(10, Math.abs(exponent));
        ByteWriter out = new ByteWriter().number(tensionN.periodMicros()).number(tensionN.size());
        Integers.write(out, tensionN.times());
        Values.write(
                out,
                Arrays.stream(tensionN.values())
                        .map(value -> exponent < 0 ? Math.rint(value * step) / step : Math.rint(value / step) * step)
                        .toArray());
        return new TensionStation(name, out.toArray());
    }

    public Samples samples() {
        ByteReader in = new ByteReader(packed);
        long period = in.number();
        int size = in.count();
        return new Samples(Integers.read(in, size), Values.read(in, size), period);
    }
}
