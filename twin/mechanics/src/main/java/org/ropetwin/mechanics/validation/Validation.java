package org.ropetwin.mechanics.validation;

import java.util.List;
import org.ropetwin.mechanics.BadInputException;

/** The figures that the four papers publish, each beside our own. All are computed anew on every call. */
public final class Validation {
    public static final List<String> PAPERS = List.of("cable-beam", "fatigue", "socket", "conductor");

    private Validation() {}

    /** The checks of one of {@link #PAPERS}. */
    public static List<Check> checks(String paper) {
        return switch (paper) {
            case "cable-beam" -> CableBeamChecks.all();
            case "fatigue" -> FatigueChecks.all();
            case "socket" -> SocketChecks.all();
            case "conductor" -> ConductorChecks.all();
            default ->
                throw new BadInputException("'" + paper + "' is not a paper. Use one of " + String.join(", ", PAPERS));
        };
    }
}
