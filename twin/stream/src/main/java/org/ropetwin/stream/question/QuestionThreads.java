package org.ropetwin.stream.question;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.question.Progress;
import org.ropetwin.stream.kafka.Futures;

/**
 * Works out answers. One that is not done in a moment is <em>long</em>: another thread takes its place for the short ones,
 * and it takes turns with the other long ones on half of the cores.
 */
@SuppressWarnings("FutureReturnValueIgnored")
final class QuestionThreads implements AutoCloseable {
    /** Each holds a thread and a snapshot. A structure's report asks many at once, which a busy machine makes long. */
    static final int MOST_LONG = 48;

    private static final long LONG_AFTER_MILLIS = 200;
    private static final long TURN_NANOS = 100_000_000;

    private final int shortThreads;
    private final ThreadPoolExecutor pool;
    private final Semaphore turns;
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(
            1, Futures.threads("question-timer"), new ThreadPoolExecutor.DiscardPolicy());
    private int longOnes;

    QuestionThreads(int cores) {
        shortThreads = Math.max(4, cores);
        turns = new Semaphore(Math.max(1, cores / 2), true);
        pool = new ThreadPoolExecutor(
                shortThreads,
                shortThreads,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                Futures.threads("questions"),
                new ThreadPoolExecutor.DiscardPolicy());
        timer.setRemoveOnCancelPolicy(true);
    }

    /** For what never blocks. */
    Future<?> after(long millis, Runnable step) {
        return timer.schedule(step, millis, TimeUnit.MILLISECONDS);
    }

    /** The progress given to {@code work} throws once {@code answer} is done, by whatever cause. */
    void run(CompletableFuture<?> answer, Consumer<Progress> work) {
        pool.execute(new Run(answer, work));
    }

    synchronized int longOnes() {
        return longOnes;
    }

    private synchronized boolean lengthen(Run run) {
        if (!run.ended && longOnes < MOST_LONG) {
            run.isLong = true;
            pool.setMaximumPoolSize(shortThreads + ++longOnes);
            pool.setCorePoolSize(shortThreads + longOnes);
        }
        return run.ended || run.isLong;
    }

    private synchronized void end(Run run) {
        run.ended = true;
        if (run.isLong) {
            pool.setCorePoolSize(shortThreads + --longOnes);
            pool.setMaximumPoolSize(shortThreads + longOnes);
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
        pool.shutdown();
    }

    private final class Run implements Runnable, Progress {
        private final CompletableFuture<?> answer;
        private final Consumer<Progress> work;
        private volatile boolean isLong;
        private boolean ended;
        private boolean hasTurn;
        private long turnBegan;

        Run(CompletableFuture<?> answer, Consumer<Progress> work) {
            this.answer = answer;
            this.work = work;
        }

        @Override
        public void run() {
            if (answer.isDone()) {
                return;
            }
            Future<?> overdue = after(LONG_AFTER_MILLIS, this::becomeLong);
            try {
                work.accept(this);
            } catch (RuntimeException | StackOverflowError e) {
                answer.completeExceptionally(e);
            } finally {
                overdue.cancel(false);
                endTurn();
                end(this);
            }
        }

        private void becomeLong() {
            if (!lengthen(this)) {
                answer.completeExceptionally(new UnavailableException(
                        MOST_LONG + " long questions are being answered already. Ask again when one is done.", null));
            }
        }

        @Override
        public void report(double share) {
            if (isLong && !answer.isDone() && (!hasTurn || System.nanoTime() - turnBegan > TURN_NANOS)) {
                endTurn();
                turns.acquireUninterruptibly();
                hasTurn = true;
                turnBegan = System.nanoTime();
            }
            if (answer.isDone()) {
                throw new CancellationException("Nobody waits for this answer");
            }
        }

        private void endTurn() {
            if (hasTurn) {
                hasTurn = false;
                turns.release();
            }
        }
    }
}
