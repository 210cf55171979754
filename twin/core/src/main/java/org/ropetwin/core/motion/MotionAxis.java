package org.ropetwin.core.motion;

/** The six ways in which a floater moves. */
enum MotionAxis {
    X("position"),
    Y("position"),
    Z("heave"),
    ROLL("roll"),
    PITCH("pitch"),
    YAW("heading");

    /** For a message. */
    final String noun;

    MotionAxis(String noun) {
        this.noun = noun;
    }

    boolean isAngle() {
        return this == ROLL || this == PITCH || this == YAW;
    }
}
