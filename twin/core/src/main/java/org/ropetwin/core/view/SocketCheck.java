package org.ropetwin.core.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A socket under one tension. {@code utilisation} is the larger of stress over its allowable value and cone pressure over the creep limit. */
public record SocketCheck(
        double tensionN,
        double utilisation,
        double conePressurePa,
        double hoopStressPa,
        double axialStressPa,
        double equivalentStressPa,
        double allowableStressPa,
        @Nullable Double creepLimitPa,
        double rigidity,
        @Nullable Double requiredRigidity,
        @Nullable Double bondLengthM,
        List<String> notes) {}
