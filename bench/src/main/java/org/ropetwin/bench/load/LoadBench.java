package org.ropetwin.bench.load;

import static org.ropetwin.bench.load.Results.say;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.ropetwin.bench.load.Loggers.Shape;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench/load",
        mixinStandardHelpOptions = true,
        description = "Put a real 'ropetwin serve' under simulated load, from MQTT to twin, history and alert.")
public final class LoadBench implements Callable<Integer> {

    private static final long SETTLED_NANOS = 2_000_000_000;

    enum Scenario {
        BLOCKS,
        SINGLES,
        FLEET,
        SOAK,
        PEAK,
        JSON,
        START,
        FLUSH,
        SOLVE,
        UPLOAD,
        YEAR,
        CURVE,
        LIFE,
        FLOATER,
        BRIDGE,
        ACCELEROMETERS,
        ARCHIVE
    }

    @Parameters(
            description = {
                "blocks: 2 M samples a second in blocks of 1,000.",
                "singles: 15,000 messages a second of one sample each.",
                "fleet: 1,000 ropes with 3 channels at 100 Hz, then a crash.",
                "soak: the same, with two floaters, back-fills and reports going on.",
                "peak: the highest rate in binary blocks, and InfluxDB's for the same points.",
                "json: the highest rate in JSON blocks, from the start of the service.",
                "start: the time until an empty service is ready.",
                "flush: other ropes' alerts while one sends a week at 100 Hz, and while that is recounted.",
                "solve: the same during an inspection with 400 findings.",
                "upload: a year of ten-minute rows, against as many at 2 Hz.",
                "year: a year of daily files for 52 stays at one value a minute, with one command.",
                "curve: a what-if with another curve on years at 1 Hz, then four at once.",
                "life: reads of a line with years of history and a whole life budget.",
                "floater: a week of motion at 5 Hz, back-filled into the tension of nine lines.",
                "bridge: a year of 48 stays at ten-minute values, judged against a learned baseline.",
                "accelerometers: 48 of them at 100 Hz, screened live.",
                "archive: disk, open files, memory and the rebuild of state/, after one year at 1 Hz and after more."
            })
    private Scenario scenario = Scenario.START;

    @Option(names = "--seconds", description = "How long to measure. Default: 60.")
    private int seconds = 60;

    @Option(names = "--warm-up", description = "Seconds of load before that. Default: 30.")
    private int warmUp = 30;

    @Option(names = "--ropes", description = "More or fewer ropes, each with the same load.")
    private @Nullable Integer ropes;

    @Option(names = "--years", description = "The history for curve, life and archive. Default: 10.")
    private int years = 10;

    @Option(names = "--days", description = "The motion for floater. Default: 7.")
    private int days = 7;

    @Option(
            names = "--folder",
            description = "Where to make the data folder. It must be on a real disk. Default: here.")
    private Path folder = Path.of(".");

    public static void main(String[] args) {
        System.exit(new CommandLine(new LoadBench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path data = Files.createTempDirectory(folder, "ropetwin-load");
        try {
            switch (scenario) {
                case BLOCKS -> load(data, new Shape(Objects.requireNonNullElse(ropes, 100), 1, 20_000, 1_000));
                case SINGLES -> load(data, new Shape(Objects.requireNonNullElse(ropes, 150), 1, 100, 1));
                case FLEET, SOAK -> load(data, new Shape(Objects.requireNonNullElse(ropes, 1_000), 3, 100, 100));
                case PEAK -> peak(data);
                case JSON -> {
                    HighestRate rate = new HighestRate();
                    on(data, server -> rate.ofTwins(server, HighestRate.Form.JSON, 0, seconds));
                }
                case START -> start(data);
                case FLUSH -> on(data, HeavyWork::flush);
                case SOLVE -> on(data, HeavyWork::solve);
                case UPLOAD -> on(data, HeavyWork::upload);
                case YEAR ->
                    on(
                            data.resolve("service"),
                            server -> YearOfFiles.upload(
                                    server, data.resolve("files"), Objects.requireNonNullElse(ropes, 52)));
                case LIFE -> on(data, server -> WholeLife.read(server, years));
                case FLOATER ->
                    on(data.resolve("service"), server -> WeekOfMotion.backFill(server, data.resolve("files"), days));
                case BRIDGE ->
                    on(data.resolve("service"), server -> WholeBridge.judgeAYear(server, data.resolve("files")));
                case ACCELEROMETERS -> on(data, server -> WholeBridge.screen(server, warmUp, seconds));
                case ARCHIVE -> LongHistory.measure(data, years);
                case CURVE -> on(data, server -> HeavyWork.whatIf(server, years));
            }
        } finally {
            Utils.delete(data.toFile());
        }
        return 0;
    }

    private interface Work {
        void run(Server server) throws IOException, InterruptedException;
    }

    private static void on(Path data, Work work) throws IOException, InterruptedException {
        try (Server server = new Server(data)) {
            work.run(server);
            say("Resident at the end: %.0f MB", server.residentMegabytes());
        }
    }

    private static void start(Path data) throws IOException {
        for (String when : new String[] {"in an empty folder", "after a clean stop", "after a clean stop"}) {
            try (Server server = new Server(data)) {
                say("Ready %s: %.1f s, %.0f MB resident", when, server.startSeconds, server.residentMegabytes());
            }
        }
    }

    private void peak(Path data) throws IOException, InterruptedException {
        HighestRate rate = new HighestRate();
        double ours;
        try (Server server = new Server(data.resolve("service"))) {
            ours = rate.ofTwins(server, HighestRate.Form.BINARY, warmUp, seconds);
        }
        say("That makes %.1f times InfluxDB's rate", ours / rate.ofInfluxDb(data.resolve("influx"), warmUp, seconds));
    }

    private void load(Path run, Shape shape) throws IOException, InterruptedException {
        Path data = run.resolve("service");
        Pauses pauses = new Pauses(run.resolve("pauses.log").toAbsolutePath());
        long samples;
        try (Server server = new Server(data, pauses.settings())) {
            Loggers.define(shape, server);
            AlertClock alerts = new AlertClock(server.live(), "overload");
            Instant warm;
            try (OtherWork other = scenario == Scenario.SOAK ? new OtherWork(server) : null;
                    Loggers loggers = new Loggers(shape, server, alerts)) {
                say(
                        "%s: %,.0f messages and %,.0f samples a second offered",
                        shape, shape.messagesPerSecond(), shape.messagesPerSecond() * shape.block());
                loggers.run(warmUp, 0);
                warm = Instant.now();
                measure(server, loggers, shape, alerts, other);
                loggers.awaitAcks();
                samples = loggers.acknowledgedSamples();
            }
            alerts.awaitAll();
            Results.spread("PUBACK to alert", alerts.millis());
            pauses.show(warm);
            server.kill();
        }
        try (Server server = new Server(data)) {
            say("Ready after kill -9: %.1f s", server.startSeconds);
            server.requireSamples(shape.ropes(), samples);
        }
        DiskUse.show(data, samples);
    }

    private void measure(Server server, Loggers loggers, Shape shape, AlertClock alerts, @Nullable OtherWork other)
            throws IOException, InterruptedException {
        say(
                "%8s %14s %12s %12s %8s %12s %12s %11s %8s %16s",
                "seconds",
                "acked a second",
                "twin lag, s",
                "history lag",
                "cores",
                "resident MB",
                "live heap MB",
                "open files",
                "threads",
                "worst alert, ms");
        int steps = Math.max(1, Math.min(24, seconds / 15));
        for (int step = 1; step <= steps; step++) {
            double from = loggers.seconds();
            long began = System.nanoTime();
            double cpu = server.cpuSeconds();
            long acknowledged = loggers.acknowledgedSamples();
            loggers.run((double) seconds / steps, shape.ropes() * step / steps);
            Map<String, Double> metrics = server.metrics();
            double took = loggers.seconds() - from;
            say(
                    "%8.0f %,14.0f %12.2f %,12.0f %8.2f %12.0f %12.0f %11.0f %8.0f %16.0f",
                    loggers.seconds(),
                    (loggers.acknowledgedSamples() - acknowledged) / took,
                    metrics.getOrDefault("ropetwin_twin_lag_events", Double.NaN) / shape.messagesPerSecond(),
                    metrics.getOrDefault("ropetwin_follower_lag_records", Double.NaN),
                    (server.cpuSeconds() - cpu) / took,
                    server.residentMegabytes(),
                    metrics.getOrDefault("jvm_gc_live_data_size_bytes", Double.NaN) / 1e6,
                    metrics.getOrDefault("process_files_open_files", Double.NaN),
                    metrics.getOrDefault("jvm_threads_live_threads", Double.NaN),
                    // The last two seconds' alerts may still be on their way.
                    Results.percentile(alerts.millis(began - SETTLED_NANOS, System.nanoTime() - SETTLED_NANOS), 100));
            if (other != null) {
                other.check();
            }
        }
    }
}
