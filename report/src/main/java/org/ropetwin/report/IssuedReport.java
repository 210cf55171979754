package org.ropetwin.report;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fleet.KeptFiles;

/**
 * An entry of the register of issued reports. It is stored as it is, and never changes.
 *
 * @param subject the rope's id, or the structure's key
 * @param asOf the report has what was known then
 * @param withSamples whether the exports hold the samples
 */
public record IssuedReport(
        int format,
        String id,
        String subject,
        String number,
        String revision,
        @Nullable String title,
        @Nullable String from,
        @Nullable String to,
        String asOf,
        String issued,
        String by,
        Fitness.Verdict verdict,
        String headline,
        boolean withSamples,
        KeptFiles.Kept pdf,
        KeptFiles.Kept html,
        KeptFiles.Kept exports) {
    public static final int FORMAT = 1;

    /** Safe as the start of a file's name. */
    public String fileName() {
        return (number + "-rev-" + revision).replaceAll("[^A-Za-z0-9._-]+", "-");
    }
}
