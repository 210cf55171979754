package org.ropetwin.dashboard.api.job;

import io.micronaut.http.HttpStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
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
        expectMore(Math.max(0, assets.size() - 1));
        List<A> answers = new ArrayList<>();
        for (int i = 0; i < assets.size(); i += ASSETS_AT_ONCE) {
            checkWanted();
            List<CompletableFuture<A>> asked = assets.subList(i, Math.min(assets.size(), i + ASSETS_AT_ONCE)).stream()
                    .map(asset -> fleet.ask(asset, question, share -> {}))
                    .toList();
            try {
                asked.forEach(answer -> answers.add(await(answer)));
            } finally {
                asked.forEach(answer -> answer.cancel(true));
            }
        }
        return answers;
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
        long started = System.nanoTime();
        try {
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
            return Waiting.on(answer);
        } finally {
            answer.cancel(true);
        }
    }

    private void checkWanted() {
        if (!wanted.getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
