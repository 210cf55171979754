package org.ropetwin.core.socket;

import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.alert.Rule;

/** The alerts on sockets. */
enum SocketRule implements Rule {
    SOCKET_STRESS(Manner.PASSING),
    SOCKET_SLIP(Manner.LASTING),
    SOCKET_SLIP_GROWTH(Manner.EPISODIC);

    private final Manner manner;

    SocketRule(Manner manner) {
        this.manner = manner;
    }

    @Override
    public Manner manner() {
        return manner;
    }
}
