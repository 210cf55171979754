package org.ropetwin.dashboard.api.job;

import io.micronaut.http.HttpStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.question.Question;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.work.Waiting;

/** Puts the questions of one request or job to the twins, and withdraws them once nobody wants the answer. */
public final class Inquiry {
    /** How soon it is noticed that the answer is no longer wanted. */
    static final Duration CHECK_EVERY = Duration.ofMillis(100);

    private static final int ASSETS_AT_ONCE = 32;

    private final Fleet fleet;
    private final @Nullable Duration budget;
    private final BooleanSupplier wanted;
    private long expected = 1;
    private long answered;
    private double progress;

    /** {@code budget} is for each question; null is no limit. */
    Inquiry(Fleet fleet, @Nullable Duration budget, BooleanSupplier wanted) {
        this.fleet = fleet;
        this.budget = budget;
        this.wanted = wanted;
    }

    /** For the questions that a change needs answered first, which must not be dropped halfway. */
    public static Inquiry unhurried(Fleet fleet) {
        return new Inquiry(fleet, null, () -> true);
    }

    /** Adds to the number of questions, at first one, against which progress is measured. An estimate will do. */
    public synchronized void expectMore(long questions) {
        expected += questions;
    }

    /** Throws {@link CancellationException} if the answer is no longer wanted. */
    public <A> A ask(String asset, Question<A> question) {
        checkWanted();
        return await(fleet.ask(asset, question, this::advance));
    }

    /** The answers in the order of the assets. A few are asked at a time, so that readings keep their turn. */
    public <A> List<A> askEach(List<String> assets, Question<A> question) {
        List<A> answers = new ArrayList<>();
        askEach(assets, question, answers::add, (asset, failure) -> {
            throw failure;
        });
        return answers;
    }

    /** The same, where one twin's failure must not hide the others' answers. Running out of time still ends it all. */
    public <A> void askEach(
            List<String> assets,
            Question<A> question,
            Consumer<A> answers,
            BiConsumer<String, RuntimeException> failures) {
        expectMore(Math.max(0, assets.size() - 1));
        for (int i = 0; i < assets.size(); i += ASSETS_AT_ONCE) {
            checkWanted();
            List<CompletableFuture<A>> asked = assets.subList(i, Math.min(assets.size(), i + ASSETS_AT_ONCE)).stream()
                    .map(asset -> fleet.ask(asset, question, share -> {}))
                    .toList();
            try {
                for (int k = 0; k < asked.size(); k++) {
                    awaitEnd(asked.get(k));
                    A answer;
                    try {
                        answer = Waiting.on(asked.get(k));
                    } catch (RuntimeException e) {
                        failures.accept(assets.get(i + k), e);
                        continue;
                    }
                    answers.accept(answer);
                }
            } finally {
                asked.forEach(answer -> answer.cancel(true));
            }
        }
    }

    /**
     * For work that measures itself. A job that is no longer wanted stops here; a plain request is carried through, since a
     * proxy may hang up on one that takes long.
     */
    public void report(double share) {
        advance(share);
        if (budget == null) {
            checkWanted();
        }
    }

    /** From 0 to just below 1, and never falling. */
    synchronized double progress() {
        return progress;
    }

    private synchronized void advance(double share) {
        progress = Math.max(progress, Math.min(0.99, ((double) answered + share) / (double) expected));
    }

    private synchronized void countAnswer() {
        answered++;
        advance(0);
    }

    private <A> A await(CompletableFuture<A> answer) {
        try {
            awaitEnd(answer);
            return Waiting.on(answer);
        } finally {
            answer.cancel(true);
        }
    }

    private void awaitEnd(CompletableFuture<?> answer) {
        long started = System.nanoTime();
        while (!Waiting.isDoneWithin(answer, CHECK_EVERY)) {
            checkWanted();
            if (budget != null && System.nanoTime() - started > budget.toNanos()) {
                throw new Problem(
                                HttpStatus.SERVICE_UNAVAILABLE,
                                "This takes longer than the " + budget.toSeconds()
                                        + " s that a request may wait, and was stopped. Ask it as a job: send the header 'Prefer: respond-async'")
                        .withoutRetry();
            }
        }
        countAnswer();
    }

    private void checkWanted() {
        if (!wanted.getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
