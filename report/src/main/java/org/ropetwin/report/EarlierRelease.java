package org.ropetwin.report;

import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.conductor.ConductorPanel;
import org.ropetwin.core.force.ForcePanel;
import org.ropetwin.core.socket.SocketPanel;
import org.ropetwin.core.vibration.VibrationPanel;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.TwinView;

/** A service of an earlier release sends no panels, only the four fields that it had. A new mechanism needs nothing here. */
public final class EarlierRelease {
    private EarlierRelease() {}

    /** The twin's own panels, if it has any. */
    public static List<Panel> panels(TwinView twin) {
        if (!twin.panels().isEmpty()) {
            return twin.panels();
        }
        return Stream.of(
                        twin.sockets().stream().map(SocketPanel::of),
                        Stream.ofNullable(twin.conductor()).map(ConductorPanel::of),
                        Stream.ofNullable(twin.vibration()).map(VibrationPanel::of),
                        Stream.ofNullable(twin.baseline()).map(ForcePanel::of))
                .flatMap(panels -> panels)
                .toList();
    }
}
