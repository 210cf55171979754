package org.ropetwin.stream;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.fleet.KeptFiles;
import org.ropetwin.core.fleet.Refusals;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.core.fleet.Trouble;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.twin.TwinFailure;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Summary;
import org.ropetwin.stream.archive.ArchiveSettings;
import org.ropetwin.stream.archive.SampleArchive;
import org.ropetwin.stream.follow.FollowerThread;
import org.ropetwin.stream.health.StallProbe;
import org.ropetwin.stream.health.TwinsWatch;
import org.ropetwin.stream.kafka.Futures;
import org.ropetwin.stream.kafka.Offsets;
import org.ropetwin.stream.kafka.SharedCall;
import org.ropetwin.stream.kafka.SharedProducer;
import org.ropetwin.stream.kafka.StreamSettings;
import org.ropetwin.stream.kafka.TopicReader;
import org.ropetwin.stream.kafka.Topics;
import org.ropetwin.stream.log.EventLog;
import org.ropetwin.stream.log.LogTrimmer;
import org.ropetwin.stream.log.StatementSender;
import org.ropetwin.stream.question.Questions;
import org.ropetwin.stream.solve.SolvePool;
import org.ropetwin.stream.table.FileTopic;
import org.ropetwin.stream.table.FleetTable;
import org.ropetwin.stream.table.RefusedTopic;
import org.ropetwin.stream.table.SharedTables;
import org.ropetwin.stream.topology.LocalTwins;
import org.ropetwin.stream.topology.TwinStreams;
import org.ropetwin.stream.topology.TwinTopology;

/** One instance's view of a fleet on Kafka, and its share of the twins. */
@SuppressWarnings("FutureReturnValueIgnored")
public final class KafkaFleet implements Fleet, AutoCloseable {
    private static final int PROBE_SECONDS = 2;

    /** A minute of probes: well beyond a rebalance, or a transaction's timeout. */
    private static final int STALL_PROBES = 30;

    private final StreamSettings settings;
    private final Deque<Runnable> closers;
    private final Admin admin;
    private final Offsets offsets;
    private final Topics topics;
    private final EventLog log;
    private final FleetTable table;
    private final StatementSender statements;
    private final LagProbe lags;
    private final TwinsWatch watch;
    private final TopicReader reader;
    private final SharedTables sharedTables;
    private final Questions questions;
    private final RefusedTopic refusals;
    private final FileTopic files;
    private final SampleArchive archive;
    private final @Nullable TwinStreams streams;
    private final List<TopicPartition> tables = new ArrayList<>();
    private final List<FollowerThread> followers = new CopyOnWriteArrayList<>();
    private final SharedCall catchUps = new SharedCall(this::readToTheEnd);
    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private final List<Supplier<List<Trouble>>> reporters = new CopyOnWriteArrayList<>();
    private volatile @Nullable String held;
    private volatile boolean closing;

    /**
     * Returns once assets, alerts and shared tables are loaded. The twins may take a little longer: see {@link #ready}.
     *
     * @param clock dates each event, and is the twins' present
     * @param meters should have {@link org.ropetwin.stream.kafka.KafkaMeters#FILTER}
     */
    public static KafkaFleet start(
            StreamSettings settings, ArchiveSettings archive, Clock clock, MeterRegistry meters) {
        Deque<Runnable> closers = new ArrayDeque<>();
        try {
            return new KafkaFleet(settings, archive, clock, meters, closers);
        } catch (RuntimeException e) {
            closers.forEach(Runnable::run);
            throw e;
        }
    }

    /** With no archive. */
    public static KafkaFleet start(StreamSettings settings, Clock clock, MeterRegistry meters) {
        return start(settings, ArchiveSettings.NONE, clock, meters);
    }

    /** Loads the native code that the twins' stores need. Calling it early, on another thread, shortens the start. */
    public static void warmUp() {
        org.rocksdb.RocksDB.loadLibrary();
    }

    private KafkaFleet(
            StreamSettings settings,
            ArchiveSettings archiveSettings,
            Clock clock,
            MeterRegistry meters,
            Deque<Runnable> closers) {
        this.settings = settings;
        this.closers = closers;
        Map<String, Object> properties = settings.common();
        properties.putIfAbsent(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) Futures.PATIENCE.toMillis());
        Admin client = Admin.create(properties);
        closers.push(() -> client.close(Duration.ZERO));
        admin = client;
        offsets = new Offsets(admin);
        topics = Topics.prepare(admin, settings.layout());
        SharedProducer producer = new SharedProducer(settings, clock);
        closers.push(producer::close);
        log = new EventLog(settings, topics, producer, clock);
        SolvePool solver = new SolvePool(log::append, meters);
        closers.push(solver::close);
        archive = new SampleArchive(archiveSettings, clock, meters);
        closers.push(archive::close);
        LocalTwins local = new LocalTwins(topics, log::end, settings.alone(), archive, clock, meters);
        streams = settings.threads() == 0
                ? null
                : new TwinStreams(
                        TwinTopology.build(topics, local, solver),
                        settings,
                        topics,
                        clock,
                        failure::completeExceptionally);
        if (streams != null) {
            closers.push(streams::close);
        }
        refusals = new RefusedTopic(settings, topics, producer);
        closers.push(refusals::close);
        files = new FileTopic(settings, topics, producer);
        reader = new TopicReader(settings, failure::completeExceptionally);
        closers.push(reader::close);
        questions = new Questions(
                topics, producer, asset -> log.end(topics.partition(asset)), local, settings.alone(), clock, meters);
        closers.push(questions::close);
        sharedTables = new SharedTables(new TopicPartition(topics.tables(), 0), producer, reader);
        table = new FleetTable(sharedTables, clock);
        statements = new StatementSender(log, table);
        closers.push(statements::close);
        producer.meet(List.of(topics.events(), topics.refused(), topics.tables(), topics.questions(), topics.files()));
        load();
        LogTrimmer trimmer =
                new LogTrimmer(settings, admin, topics, sharedTables.table(LogTrimmer.TABLE), this::logReaders, clock);
        ScheduledExecutorService trimming = Executors.newSingleThreadScheduledExecutor(Futures.threads("trim"));
        closers.push(trimming::shutdownNow);
        trimming.scheduleWithFixedDelay(trimmer, PROBE_SECONDS, trimmer.period().toSeconds(), TimeUnit.SECONDS);
        lags = new LagProbe(offsets, topics, local::deferredEvents, followers, meters);
        watch = new TwinsWatch(
                new StallProbe(settings, offsets, topics, local::steps, STALL_PROBES),
                () -> TwinFailure.count(summaries(), alerts()));
        ScheduledExecutorService probe = Executors.newSingleThreadScheduledExecutor(Futures.threads("probe"));
        closers.push(probe::shutdownNow);
        // Later, since going through the clients' metrics would slow the start.
        probe.schedule(
                () -> {
                    producer.bindTo(meters);
                    if (streams != null) {
                        streams.bindTo(meters);
                    }
                },
                2,
                TimeUnit.SECONDS);
        probe.scheduleWithFixedDelay(lags, PROBE_SECONDS, PROBE_SECONDS, TimeUnit.SECONDS);
        probe.scheduleWithFixedDelay(watch, PROBE_SECONDS, PROBE_SECONDS, TimeUnit.SECONDS);
    }

    private Set<String> logReaders() {
        return followers.stream()
                .filter(follower -> follower.partitions().contains(new TopicPartition(topics.events(), 0)))
                .map(follower -> FollowerThread.groupId(topics, follower.group()))
                .collect(Collectors.toSet());
    }

    private void load() {
        TopicPartition asked = new TopicPartition(topics.questions(), 0);
        TopicPartition shared = new TopicPartition(topics.tables(), 0);
        tables.addAll(topics.partitionsOf(topics.fleet()));
        tables.forEach(partition -> reader.read(partition, 0, table));
        tables.add(shared);
        reader.read(shared, 0, sharedTables);
        if (!settings.alone()) {
            reader.read(asked, Futures.await(offsets.ends(List.of(asked))).getOrDefault(asked, 0L), questions);
        }
        reader.start();
        Futures.await(offsets.ends(topics.partitionsOf(topics.events())))
                .forEach((partition, end) -> log.foundEnd(partition.partition(), end - 1));
        Futures.await(CompletableFuture.anyOf(offsets.ends(tables).thenCompose(reader::reach), failure));
    }

    /** Fails, with the reason, if this instance can go on no longer. Never completes otherwise. */
    public CompletableFuture<Void> failure() {
        return failure.copy();
    }

    /** Turns away new readings and statements with this reason, until it is called with null. */
    public void hold(@Nullable String reason) {
        held = reason;
    }

    private <T> CompletableFuture<T> unlessHeld(Supplier<CompletableFuture<T>> write) {
        String reason = held;
        return reason == null ? write.get() : CompletableFuture.failedFuture(new UnavailableException(reason, null));
    }

    @Override
    public Optional<Asset> asset(String id) {
        return table.asset(id);
    }

    @Override
    public boolean retired(String id) {
        return table.retired(id);
    }

    @Override
    public List<Asset> assets() {
        return table.assets();
    }

    @Override
    public List<Asset> structures() {
        return table.structures();
    }

    @Override
    public CompletableFuture<Void> catchUp() {
        return settings.alone() ? CompletableFuture.completedFuture(null) : catchUps.next();
    }

    private CompletableFuture<Void> readToTheEnd() {
        return offsets.ends(tables)
                .thenCompose(ends -> Futures.limited(reader.reach(ends), "This instance is behind the others."));
    }

    @Override
    public CompletableFuture<Void> record(String asset, Event.Readings readings) {
        return unlessHeld(() -> log.append(asset, readings));
    }

    @Override
    public CompletableFuture<Void> record(String asset, Event.ImpossibleTime refused) {
        return unlessHeld(() -> log.append(asset, refused));
    }

    @Override
    public CompletableFuture<Reply> submit(String asset, Event.Statement statement) {
        return unlessHeld(() -> statements.submit(asset, statement));
    }

    @Override
    public CompletableFuture<Map<String, Reply>> submitAll(Map<String, Event.Statement> all) {
        return unlessHeld(() -> statements.submitAll(all));
    }

    @Override
    public <A> CompletableFuture<A> ask(String asset, Question<A> question) {
        return questions.ask(asset, question, Futures.PATIENCE);
    }

    @Override
    public <A> CompletableFuture<A> ask(String asset, Question<A> question, DoubleConsumer progress) {
        return questions.ask(asset, question, progress);
    }

    @Override
    public List<Summary> summaries() {
        return table.summaries();
    }

    @Override
    public List<Alert> alerts() {
        return table.alerts();
    }

    @Override
    public Subscription watch(Consumer<Summary> summaries, Consumer<Alert> alerts) {
        return table.watch(summaries, alerts);
    }

    @Override
    public Subscription follow(String group, Set<Follower.Feed> feeds, Follower follower) {
        FollowerThread following =
                new FollowerThread(settings, topics, group, feeds, follower, failure::completeExceptionally);
        followers.add(following);
        return following;
    }

    @Override
    public void rewind(String group) {
        try {
            Futures.await(admin.deleteConsumerGroups(List.of(FollowerThread.groupId(topics, group)))
                    .all());
        } catch (UnavailableException e) {
            if (!(e.getCause() instanceof GroupIdNotFoundException)) {
                throw new UnavailableException(group + " cannot start over while another instance is running it.", e);
            }
        }
    }

    @Override
    public Refusals refusals() {
        return refusals;
    }

    @Override
    public KeptFiles files() {
        return files;
    }

    @Override
    public SharedTable table(String name) {
        return sharedTables.table(name);
    }

    @Override
    public boolean ready() {
        return held == null && serves();
    }

    @Override
    public boolean serves() {
        return lags.reachable() && !closing && !failure.isDone() && (streams == null || streams.ready());
    }

    @Override
    public List<Trouble> troubles() {
        List<Trouble> all = new ArrayList<>();
        if (!lags.reachable() || !watch.reachable()) {
            all.add(
                    new Trouble(
                            Trouble.Kind.KAFKA_AWAY,
                            "Kafka does not answer, so readings are turned away, figures may be out of date and alerts are not being raised."));
        }
        String reason = held;
        if (reason != null) {
            all.add(new Trouble(Trouble.Kind.READINGS_HELD, "Readings are turned away. " + reason));
        }
        all.addAll(watch.troubles());
        archive.trouble().ifPresent(all::add);
        reporters.forEach(reporter -> all.addAll(reporter.get()));
        return all;
    }

    /** Adds the troubles of another part of the service. It must answer at once. */
    public void report(Supplier<List<Trouble>> reporter) {
        reporters.add(reporter);
    }

    @Override
    public synchronized void close() {
        closing = true;
        held = "The service is stopping.";
        followers.forEach(FollowerThread::close);
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }
}
