package org.ropetwin.dashboard.api.upload;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.statement.BreakEvent;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.statement.StatementReader;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.ingest.upload.ChannelData;
import org.ropetwin.ingest.upload.ReadUpload;
import org.ropetwin.mechanics.BadInputException;

/** Plays a file on a copy of an asset that has its ledger but none of its readings, and keeps frames of how it went. */
public final class Sandbox implements AutoCloseable {
    private static final int FRAMES = 200;

    /** The twin at one time. {@code minN} and {@code maxN} are the tension since the frame before. */
    record Frame(
            String time,
            @Nullable Double minN,
            @Nullable Double maxN,
            long samples,
            double cycles,
            double damage,
            double factoredDamage,
            @Nullable Double strengthRatio,
            List<Alert> alerts) {}

    public record Replay(ReadSummary read, List<Frame> frames, TwinView twin, List<String> notes) {}

    /** A statement, and the time in the replay from which it holds. */
    private record TimedStatement(long time, Answers.Events.Entry entry) {}

    private final Asset asset;
    private final LocalTwin twin;
    private final Map<String, BlockCursor> channels = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>(
            List.of(
                    "Only this file's readings are counted. The asset's corrections apply, and its damage from the time that it was found."));
    private long first = Times.END;
    private long last = Times.DAWN;

    Sandbox(Asset asset) {
        this.asset = asset;
        twin = new LocalTwin(asset);
    }

    /** A file that is not {@code dated} is played from the next whole hour: it meets the rope as it is today, and the same windows of time whenever it is played. */
    Replay play(ReadUpload upload, boolean dated, Answers.Events ledger) {
        long shift = dated ? 0 : Times.floor(Times.micros(Instant.now()), Times.HOUR) + Times.HOUR;
        if (!dated) {
            notes.add("The file has no dates, so it was played from the next whole hour.");
        }
        notes.addAll(upload.pairing().warnings());
        for (ChannelData channel : upload.channels()) {
            channels.put(channel.inlet().channel().name(), new BlockCursor(channel.blocks(), shift));
            channel.period().ifPresent(period -> {
                first = Math.min(first, period.from() + shift);
                last = Math.max(last, period.to() - 1 + shift);
            });
        }
        Deque<TimedStatement> statements = statements(ledger);
        List<Frame> frames = new ArrayList<>();
        long from = first;
        for (int i = 1; i <= FRAMES && from <= last; i++) {
            long until = i == FRAMES ? last : first + (last - first) / FRAMES * i;
            if (until >= from) {
                frames.add(frame(from, until, statements));
                from = until + 1;
            }
        }
        return new Replay(upload.summary(), frames, twin.view(), notes);
    }

    private Frame frame(long from, long until, Deque<TimedStatement> statements) {
        while (!statements.isEmpty() && statements.getFirst().time() <= until) {
            Answers.Events.Entry entry = statements.removeFirst().entry();
            try {
                twin.state(entry.body(), Times.parse("recorded", entry.recorded()));
            } catch (BadInputException e) {
                notes.add("The " + entry.type() + " " + entry.id() + " was left out: " + e.getMessage());
            }
        }
        channels.forEach((name, blocks) -> blocks.takeUntil(until, block -> twin.add(name, block)));
        TwinView view = twin.view();
        String channel = asset.segments().get(0).channel();
        Question.When since = new Question.When(new Period(from, until + 1), null);
        DoubleSummaryStatistics tension = Stream.ofNullable(channel)
                .map(name -> twin.ask(new Question.Series(since, name, 10)))
                .flatMap(series -> Stream.concat(series.min().stream(), series.max().stream()))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        return new Frame(
                Times.text(until),
                tension.getCount() == 0 ? null : tension.getMin(),
                tension.getCount() == 0 ? null : tension.getMax(),
                view.samples(),
                view.fatigue().cycles(),
                view.fatigue().damage(),
                view.fatigue().factoredDamage(),
                view.strength().ratio(),
                view.alerts());
    }

    private static Deque<TimedStatement> statements(Answers.Events ledger) {
        List<Answers.Events.Entry> inForce = ledger.events().stream()
                .filter(entry -> entry.retractedBy() == null)
                .toList();
        List<Statement> read = inForce.stream()
                .map(entry -> StatementReader.readEntry(entry.body(), Times.parse("recorded", entry.recorded())))
                .toList();
        return IntStream.range(0, read.size())
                .filter(i -> isPlayed(read.get(i)))
                .mapToObj(i -> new TimedStatement(holdsFrom(read.get(i), read), inForce.get(i)))
                .sorted(Comparator.comparingLong(TimedStatement::time))
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    private static boolean isPlayed(Statement statement) {
        return !(statement instanceof Statement.Definition
                || statement instanceof Statement.Retraction
                || statement instanceof Statement.UploadEntry
                || statement instanceof Statement.Withdrawal
                || statement instanceof Statement.Retirement
                || statement instanceof Statement.Deletion);
    }

    private static long holdsFrom(Statement statement, List<Statement> all) {
        if (statement instanceof Statement.Damage damage) {
            return damage.time();
        } else if (statement instanceof Statement.WireBreaks breaks) {
            return breaks.events().stream().mapToLong(BreakEvent::time).min().orElseThrow();
        } else if (statement instanceof Statement.Inspection inspection) {
            return inspection.time();
        } else if (statement instanceof Statement.Replacement replacement) {
            return replacement.time();
        } else if (statement instanceof Statement.Curve curve) {
            // A curve is for the whole life of a rope.
            return all.stream()
                    .filter(Statement.Replacement.class::isInstance)
                    .mapToLong(replacement -> holdsFrom(replacement, all))
                    .filter(time -> time <= curve.time())
                    .max()
                    .orElse(Times.DAWN);
        }
        return Times.DAWN;
    }

    @Override
    public void close() {
        twin.close();
    }
}
