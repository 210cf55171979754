package org.ropetwin.cli.strength;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.beam.Progression;
import org.ropetwin.mechanics.beam.Shape;
import org.ropetwin.mechanics.beam.SimpleModel;
import org.ropetwin.mechanics.beam.Strength;

/**
 * The command's JSON document. The last four parts are there only when asked for.
 *
 * @param recoveryLengthM null if there is no recovery
 * @param surfaceCut whether the damage was laid out as in the paper's tests
 * @param worstRatio with unnamed damage in the worst cluster and place; below {@code ratio} only for a surface cut
 */
record Findings(
        String rope,
        String construction,
        int wires,
        double diameterM,
        double lengthM,
        double breakingLoadN,
        @Nullable Double recoveryLengthM,
        String formulation,
        boolean surfaceCut,
        @JsonUnwrapped Strength strength,
        double worstRatio,
        List<String> assumptions,
        @Nullable Shape shape,
        @Nullable SimpleModel slm,
        @Nullable SimpleModel addm,
        @Nullable Progression progression) {}
