package org.ropetwin.mechanics.validation;

import java.util.List;
import org.ropetwin.mechanics.BadInputException;

/** The figures that the four papers publish, each beside our own. All are computed anew on every call. */
public final class Validation {
    public static final List<String> PAPERS = List.of("cable-beam", "fatigue", "socket", "conductor");

    /** The mooring models, which are held against other programs and a tank test, and not against a paper. */
    public static final List<String> MOORING = List.of("static-line", "dynamic-line");

    private Validation() {}

    /** The checks of one of {@link #PAPERS} or {@link #MOORING}. */
    public static List<Check> checks(String paper) {
        return switch (paper) {
            case "cable-beam" -> CableBeamChecks.all();
            case "fatigue" -> FatigueChecks.all();
            case "socket" -> SocketChecks.all();
            case "conductor" -> ConductorChecks.all();
            case "static-line" -> StaticLineChecks.all();
            case "dynamic-line" -> DynamicLineChecks.all();
            default ->
                throw new BadInputException("'" + paper + "' is not a paper. Use one of " + String.join(", ", PAPERS));
        };
    }
}
