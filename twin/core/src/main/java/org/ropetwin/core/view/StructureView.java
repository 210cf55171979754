package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A structure's own channels. It says nothing of the ropes.
 *
 * @param sensorStatus of its sensors and its position; absent if it has none
 * @param unknowns why that status is not OK, if no alert says
 * @param warnings what recording the statements of a preview would give
 */
public record StructureView(
        String name,
        String kind,
        boolean simulated,
        @Nullable Status sensorStatus,
        @Nullable String from,
        @Nullable String to,
        @Nullable String asOf,
        boolean recounting,
        List<TwinView.ChannelView> channels,
        @Nullable FloaterView floater,
        @Nullable BridgeView bridge,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<Panel> panels,
        List<Alert> alerts,
        List<String> unknowns,
        List<String> notes,
        List<String> warnings) {
    public StructureView withWarnings(List<String> given) {
        return new StructureView(
                name,
                kind,
                simulated,
                sensorStatus,
                from,
                to,
                asOf,
                recounting,
                channels,
                floater,
                bridge,
                panels,
                alerts,
                unknowns,
                notes,
                given);
    }
}
