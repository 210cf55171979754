package org.ropetwin.cli.pinned;

import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;
import org.ropetwin.testing.Outside;

/** Masks the two things that differ between runs: times within this run, and the folder of the checkout. */
final class Varying {
    private static final Pattern TIME = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d:\\d\\d)(\\.\\d+)?Z?");
    private static final Instant STARTED = Instant.ofEpochMilli(
                    ManagementFactory.getRuntimeMXBean().getStartTime())
            .truncatedTo(ChronoUnit.SECONDS);

    private Varying() {}

    static String masked(String text) {
        return TIME.matcher(text.replace(Outside.root().toString(), "(checkout)"))
                .replaceAll(found -> {
                    Instant time = Instant.parse(found.group(1) + "T" + found.group(2) + "Z");
                    return time.isBefore(STARTED) || time.isAfter(Instant.now()) ? found.group() : "(now)";
                });
    }

    /** The day on which a report was made, and those on which its entries were recorded. */
    static String daysMasked(String report) {
        return report.replaceAll("(?<=Made on )\\d{4}-\\d\\d-\\d\\d", "(day)")
                .replaceAll("(?m)^\\d{4}-\\d\\d-\\d\\d(?= \\| [^|]+ \\| (admin|replay) \\| )", "(day)");
    }
}
