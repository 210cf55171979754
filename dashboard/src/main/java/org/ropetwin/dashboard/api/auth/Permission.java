package org.ropetwin.dashboard.api.auth;

import org.ropetwin.dashboard.access.Role;

/** The kinds of thing that a route can do, and the roles that may. */
public enum Permission {
    /** Open to all, with no token. */
    NOTHING,
    SEND,
    READ,
    CHANGE,
    ADMINISTER;

    boolean heldBy(Role role) {
        return switch (this) {
            case NOTHING -> true;
            case SEND -> role != Role.VIEWER;
            case READ -> role != Role.SENSOR;
            case CHANGE -> role == Role.ENGINEER || role == Role.ADMIN;
            case ADMINISTER -> role == Role.ADMIN;
        };
    }
}
