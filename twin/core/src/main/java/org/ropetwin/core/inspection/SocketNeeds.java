package org.ropetwin.core.inspection;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ropetwin.core.Words;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.socket.SocketFigures;
import org.ropetwin.core.socket.SocketSection;
import org.ropetwin.core.view.InspectionDue.Ground;
import org.ropetwin.core.view.InspectionDue.Technique;
import org.ropetwin.core.view.TwinView;

/** A close look at each socket whose cone has slipped notably. */
record SocketNeeds(Evaluation evaluation, Routine routine) {
    Stream<Need> all() {
        return evaluation.figures(SocketFigures.class).sockets().stream().flatMap(socket -> of(socket).stream());
    }

    private Optional<Need> of(TwinView.SocketView socket) {
        double limitM = Objects.requireNonNull(
                        SocketSection.of(evaluation.asset()).get(socket.end()))
                .slipLimitM();
        Double slipM = socket.slipM();
        if (slipM == null || slipM < Need.NOTABLE * limitM) {
            return Optional.empty();
        }
        JudgedRope rope = evaluation
                .ropes()
                .get(SocketSection.segmentAt(socket.end(), evaluation.asset().segments())
                        .index());
        return Optional.of(new Need(
                Ground.SOCKET,
                new Need.Place(rope.name(), "socket " + socket.end(), null),
                Technique.CLOSE_VISUAL,
                routine.after(Routine.since(rope), Need.WATCHFUL),
                null,
                slipM / limitM,
                "The cone has slipped " + Words.millimetres(slipM) + "; the limit is " + Words.millimetres(limitM)));
    }
}
