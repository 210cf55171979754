package org.ropetwin.ingest.live.payload;

import java.util.Optional;
import org.ropetwin.ingest.file.text.Quality;
import org.ropetwin.mechanics.BadInputException;

/** Reads a quality where no mapping says how it is numbered. A number is OPC's and Sparkplug's, in which 192 is good and 0 bad. */
final class QualityMark {
    private QualityMark() {}

    static boolean isGood(String field, String text) {
        // OPC has no code 1, so its sender means something else, and may mean something else by 0.
        Optional<Quality> quality = text.matches("1(\\.0*)?")
                ? Optional.empty()
                : Quality.of(text).or(() -> Quality.of(text, Quality.Codes.OPC_DA));
        return quality.orElseThrow(() -> new BadInputException(field + ": " + JsonInput.quoted(text)
                        + " is not a known quality. Send good or bad, true or false, or 192 or 0"))
                == Quality.GOOD;
    }
}
