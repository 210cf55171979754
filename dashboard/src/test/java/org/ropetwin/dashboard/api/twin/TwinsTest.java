package org.ropetwin.dashboard.api.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Json;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.question.Question;
import org.ropetwin.dashboard.BareFleet;

class TwinsTest {
    @Test
    void waitingForARecountOnlyAsksAndWritesNothingToTheLog() {
        AtomicInteger asked = new AtomicInteger();
        List<Event.Statement> logged = new ArrayList<>();
        BareFleet fleet = new BareFleet() {
            @Override
            public <A> CompletableFuture<A> ask(String asset, Question<A> question) {
                Map<String, Boolean> twin = Map.of("recounting", asked.incrementAndGet() < 4);
                return CompletableFuture.completedFuture(Json.MAPPER.convertValue(twin, question.answerType()));
            }

            @Override
            public CompletableFuture<Reply> submit(String asset, Event.Statement statement) {
                logged.add(statement);
                return super.submit(asset, statement);
            }
        };
        new Twins(fleet).awaitRecount("stay");
        assertThat(asked).hasValue(4);
        assertThat(logged).isEmpty();
    }
}
