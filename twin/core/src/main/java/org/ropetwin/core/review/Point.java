package org.ropetwin.core.review;

import org.ropetwin.core.signal.Reading;

/**
 * A moment at which a limit was passed, or nearly.
 *
 * @param since the start of the time that it stands for
 * @param previous the time of the point before, clear or not
 * @param over false within the deadband, where an excursion goes on but does not begin
 * @param size the worst point of an excursion is the one with the most of this
 * @param values what the rule needs to describe it
 */
public record Point(long since, long time, long previous, long recorded, boolean over, double size, double... values) {

    public static Point of(Reading reading, boolean over, double size, double... values) {
        return new Point(reading.time(), reading.time(), reading.previous(), reading.recorded(), over, size, values);
    }
}
