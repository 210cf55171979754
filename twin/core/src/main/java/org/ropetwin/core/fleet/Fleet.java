package org.ropetwin.core.fleet;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Summary;

/**
 * All the twins of a service, as ingest and the dashboard see them, wherever they run. Every method is safe from any
 * thread, and none that returns a future blocks. A future fails with {@link UnavailableException} when the fault is ours.
 */
public interface Fleet {
    /** This instance's copy of an asset, or of a structure by its key. After a miss, {@link #catchUp} and look again before calling it unknown. */
    Optional<Asset> asset(String id);

    boolean retired(String id);

    /** The ropes and conductors. */
    List<Asset> assets();

    /** Those that have a definition, by name. */
    default List<Asset> structures() {
        return List.of();
    }

    /** Completes once this instance knows every asset whose definition had been accepted anywhere. */
    CompletableFuture<Void> catchUp();

    /** Completes once the log has the readings for good. Calls made in order from one thread are stored in that order. */
    CompletableFuture<Void> record(String asset, Event.Readings readings);

    /** The same for the news that readings were refused. */
    CompletableFuture<Void> record(String asset, Event.ImpossibleTime refused);

    /** Completes once the twin has applied it, and its effects show on this instance. */
    CompletableFuture<Reply> submit(String asset, Event.Statement statement);

    /** The same for one statement each to many assets; the log takes all or none, and the lists show none until all are applied. */
    CompletableFuture<Map<String, Reply>> submitAll(Map<String, Event.Statement> statements);

    /**
     * Fails with {@code BadInputException} for a question that makes no sense, and with {@link UnavailableException} after
     * half a minute. That, or cancelling the future, stops the work.
     */
    <A> CompletableFuture<A> ask(String asset, Question<A> question);

    /**
     * The same for as long as it takes, while some instance runs the twin. Cancel this very future to stop the work: one made
     * from it does not pass that on.
     *
     * @param progress is given the share that is done, rising from 0 to 1, and must not block
     */
    <A> CompletableFuture<A> ask(String asset, Question<A> question, DoubleConsumer progress);

    List<Summary> summaries();

    /** Those not closed. */
    List<Alert> alerts();

    /** Calls back on each change from now on, until closed. The callbacks must not block. */
    Subscription watch(Consumer<Summary> summaries, Consumer<Alert> alerts);

    /**
     * Feeds a follower from where its group left off, or from the start, on a thread of its own. Among instances, each
     * item goes to one member of the group, at least once.
     */
    Subscription follow(String group, Set<Follower.Feed> feeds, Follower follower);

    /** Forgets how far a group had come, so that it starts over. None of its members may be running. */
    void rewind(String group);

    Refusals refusals();

    KeptFiles files();

    /** A small table that all instances share, such as the tokens. */
    SharedTable table(String name);

    /** Whether readings are accepted and twins can be read. */
    boolean ready();

    /** Whether callers should be sent to this instance. Unlike {@link #ready}, it holds while readings are turned away. */
    default boolean serves() {
        return ready();
    }

    /** What is wrong now, one of each kind at most. Never blocks. */
    default List<Trouble> troubles() {
        return List.of();
    }

    interface Subscription extends AutoCloseable {
        @Override
        void close();
    }
}
