package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.fleet.Trouble;

class TroubleNoticesTest {
    private static final List<Trouble> STALLED = List.of(new Trouble(Trouble.Kind.TWINS_STALLED, "Stalled."));
    private static final String BEGAN = "twins-stalled-began";

    private final List<String> sent = new ArrayList<>();
    private List<Trouble> troubles = List.of();
    private final TroubleNotices notices = new TroubleNotices(
            () -> troubles,
            (id, message) -> sent.add(id),
            Clock.fixed(Instant.parse("2026-03-01T12:34:56Z"), ZoneOffset.UTC));

    private void look(int times, List<Trouble> at) {
        troubles = at;
        for (int i = 0; i < times; i++) {
            notices.look();
        }
    }

    @AfterEach
    void stop() {
        notices.close();
    }

    @Test
    void aBlipIsNotToldAndATroubleThatComesAndGoesIsToldOnce() {
        look(TroubleNotices.LOOKS_TO_BEGIN - 1, STALLED);
        look(50, List.of());
        assertThat(sent).isEmpty();

        look(50, STALLED);
        look(TroubleNotices.LOOKS_TO_END - 1, List.of());
        look(50, STALLED);
        assertThat(sent).containsExactly(BEGAN);

        look(50, List.of());
        assertThat(sent).containsExactly(BEGAN, "twins-stalled-ended");
    }
}
