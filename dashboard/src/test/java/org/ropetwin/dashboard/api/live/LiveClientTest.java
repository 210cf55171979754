package org.ropetwin.dashboard.api.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.micronaut.http.sse.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Subscription;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;

class LiveClientTest {
    private final List<String> received = new ArrayList<>();
    private LiveClient listener;

    /** Reads nothing until it is told to. */
    private final BaseSubscriber<String> browser = Flux.<Event<String>>create(
                    sink -> listener = new LiveClient(sink, () -> true))
            .filter(event -> event.getName().equals("alert"))
            .map(event -> event.getData())
            .subscribeWith(new BaseSubscriber<String>() {
                @Override
                protected void hookOnSubscribe(Subscription subscription) {}

                @Override
                protected void hookOnNext(String data) {
                    received.add(data);
                }
            });

    private static Alert alert(int number, int revision) {
        return new Alert(
                "a~" + number,
                "a",
                "rule",
                "",
                Severity.WARNING,
                Alert.State.UNACKNOWLEDGED,
                true,
                false,
                "",
                null,
                "",
                "",
                Map.of(),
                null,
                null,
                revision,
                false,
                List.of());
    }

    @Test
    void aSlowReaderGetsOnlyTheNewestStateOfEachThing() {
        for (int revision = 1; revision <= 50_000; revision++) {
            listener.offer(alert(revision % 2, revision));
            listener.write(0);
        }
        assertThat(received).isEmpty();
        browser.requestUnbounded();
        listener.write(0);
        assertThat(received).hasSize(2);
        assertThat(received.get(0)).contains("\"revision\":49999");
        assertThat(received.get(1)).contains("\"revision\":50000");
    }

    @Test
    void oneThatFallsTooFarBehindIsDropped() {
        IntStream.range(0, LiveClient.MOST_WAITING).forEach(number -> listener.offer(alert(number, 1)));
        listener.write(0);
        assertThat(browser.isDisposed()).isFalse();
        listener.offer(alert(-1, 1));
        listener.write(0);
        assertThat(browser.isDisposed()).isTrue();
    }
}
