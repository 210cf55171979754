package org.ropetwin.core.signal;

import org.ropetwin.core.Period;
import org.ropetwin.core.view.SampleCounts;

/** What one upload has brought to one channel. {@code period} holds all its samples. */
public record UploadPart(int upload, Period period, SampleCounts counts) {
    UploadPart plus(UploadPart other) {
        return new UploadPart(
                upload,
                new Period(Math.min(period.from(), other.period.from()), Math.max(period.to(), other.period.to())),
                counts.plus(other.counts));
    }
}
