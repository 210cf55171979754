package org.ropetwin.core.event;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.io.IOException;
import java.util.List;
import org.ropetwin.core.Times;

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
        @JsonSerialize(using = WholeNewtons.class) double[] meansN,
        long from,
        long to) {
    public static final long SLOT = 10 * Times.SECOND;

    /** Writing and parsing them as reals took a fifth of a back-fill's time. */
    public static final class WholeNewtons extends JsonSerializer<double[]> {
        @Override
        public void serialize(double[] means, JsonGenerator out, SerializerProvider unused) throws IOException {
            out.writeStartArray();
            for (double mean : means) {
                if (mean == (double) (long) mean) {
                    out.writeNumber((long) mean);
                } else {
                    out.writeNumber(mean);
                }
            }
            out.writeEndArray();
        }
    }

    public MeanTensions {
        if (from == to && slots.length > 0) {
            from = slots[0];
            to = slots[slots.length - 1] + 1;
        }
    }
}
