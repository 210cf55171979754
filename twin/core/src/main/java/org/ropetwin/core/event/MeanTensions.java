package org.ropetwin.core.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.codec.Integers;

/**
 * A line's mean tension in ten-second slots: the low-rate summary that rules across ropes work on.
 *
 * @param structure the key of the second stage; the asset's own id if it stands alone
 * @param neighbours whose rise confirms a failure; none means every other line of the structure
 * @param drop the share that the tension must fall by
 * @param rise the share that a neighbour must rise by
 * @param unloads its load comes and goes, as a crane's does, so a lower one after a gap means nothing
 * @param slots slot numbers, counted from 1970, rising
 * @param from with {@code to}, the slots that these take the place of; both 0 in data formats 1 and 2
 */
public record MeanTensions(
        String structure,
        String asset,
        List<String> neighbours,
        double drop,
        double rise,
        boolean unloads,
        long[] slots,
        double[] meansN,
        long from,
        long to) {
    public static final long SLOT = 10 * Times.SECOND;

    /** Up to data format 3 they were JSON, whose parsing took a fifth of a back-fill's time. */
    private static final int FORMAT = 2;

    public MeanTensions {
        if (from == to && slots.length > 0) {
            from = slots[0];
            to = slots[slots.length - 1] + 1;
        }
    }

    /** The means are kept to the newton. */
    public byte[] encode() {
        ByteWriter out =
                new ByteWriter().number(FORMAT).text(structure).text(asset).number(neighbours.size());
        neighbours.forEach(out::text);
        out.real(drop)
                .real(rise)
                .number(unloads ? 1 : 0)
                .number(from)
                .number(to)
                .number(slots.length);
        Integers.write(out, slots);
        long[] whole = new long[meansN.length];
        Arrays.setAll(whole, i -> Math.round(meansN[i]));
        Integers.write(out, whole);
        return out.toArray();
    }

    /** Reads what this release or an earlier one wrote. */
    public static MeanTensions decode(byte[] bytes) {
        if (bytes[0] == '{') {
            return Json.read(bytes, MeanTensions.class);
        }
        ByteReader in = new ByteReader(bytes).format("A line's mean tensions", FORMAT);
        String structure = in.text();
        String asset = in.text();
        List<String> neighbours = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            neighbours.add(in.text());
        }
        double drop = in.real();
        double rise = in.real();
        boolean unloads = in.number() == 1;
        long from = in.number();
        long to = in.number();
        long[] slots = Integers.read(in, in.count());
        double[] meansN =
                Arrays.stream(Integers.read(in, slots.length)).asDoubleStream().toArray();
        return new MeanTensions(structure, asset, neighbours, drop, rise, unloads, slots, meansN, from, to);
    }
}
