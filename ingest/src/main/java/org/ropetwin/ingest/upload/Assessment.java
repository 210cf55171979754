package org.ropetwin.ingest.upload;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.SampleCounts;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.ingest.upload.UploadReport.Verdict;

/** Judges an upload by what became of its samples, or would, and says so in words. */
public final class Assessment {
    private final ReadUpload upload;
    private final EarlierUploads earlier;
    private final Map<Inlet, SampleCounts> counts;
    private final SampleCounts total;

    public Assessment(ReadUpload upload, EarlierUploads earlier, Map<Inlet, SampleCounts> counts) {
        this.upload = upload;
        this.earlier = earlier;
        this.counts = new LinkedHashMap<>();
        for (ChannelData channel : upload.channels()) {
            this.counts.put(
                    channel.inlet(),
                    counts.getOrDefault(channel.inlet(), SampleCounts.NONE).plus(channel.skipped()));
        }
        total = this.counts.values().stream().reduce(SampleCounts.NONE, SampleCounts::plus);
    }

    private static long usable(SampleCounts counts) {
        return counts.fresh() + counts.repeated();
    }

    private static boolean isMostlyUnusable(SampleCounts counts) {
        return 2 * counts.unusable() >= counts.total();
    }

    public Verdict verdict() {
        if (usable(total) == 0) {
            return Verdict.NOTHING_USABLE;
        } else if (upload.pairing().missesTheLoad()) {
            return Verdict.NO_LOAD;
        } else if (total.conflicting() > 0
                || counts.values().stream().anyMatch(Assessment::isMostlyUnusable)
                || upload.pairing().seemsMisnamed()
                || upload.pairing().guessesLoadUnit()
                || upload.contradictsItself()
                || earlier.raisesDoubt()) {
            return Verdict.DOUBTFUL;
        }
        return total.fresh() == 0 ? Verdict.NOTHING_NEW : Verdict.GOOD;
    }

    /** Whether storing it would add no sample. */
    public boolean isAllKnown() {
        return total.fresh() == 0;
    }

    /** Why it is of no use, if it is not. With {@code conflictsClear}, conflicting samples are taken to be of use. */
    public Optional<String> objection(boolean conflictsClear) {
        Verdict verdict = conflictsClear && total.conflicting() > 0
                ? upload.pairing().missesTheLoad() ? Verdict.NO_LOAD : Verdict.GOOD
                : verdict();
        return switch (verdict) {
            case NOTHING_USABLE ->
                Optional.of("None of its samples can be used: " + inWords(total) + ". "
                        + String.join(". ", sampleWarnings()));
            case NO_LOAD ->
                Optional.of("It holds no load as it is paired. "
                        + String.join(". ", upload.pairing().warnings()));
            default -> Optional.empty();
        };
    }

    /** {@code problem} is why it would be refused, if it would. */
    public UploadReport preview(@Nullable String problem, List<String> notes) {
        return report(null, problem, "Nothing is stored yet. " + headline("would count", "would be"), notes);
    }

    public UploadReport stored(String id, List<String> notes) {
        return report(id, null, headline("counts", "is"), notes);
    }

    /** For files that the upload {@code id} has stored in the same way. */
    public UploadReport storedBefore(String id, List<String> notes) {
        return report(id, null, "It was stored before, as " + id + ". " + headline("counts", "is"), notes);
    }

    private String headline(String counts, String is) {
        String verdict = switch (verdict()) {
            case GOOD -> "Samples";
            case NOTHING_NEW -> "Nothing in it is new";
            case DOUBTFUL -> "Check the warnings. Samples";
            case NO_LOAD -> "No load " + is + " stored, since no column is paired with a load channel. Other samples";
            case NOTHING_USABLE -> "None of its samples " + counts;
        };
        return verdict + ": " + inWords(total) + ".";
    }

    private static String inWords(SampleCounts counts) {
        return Names.count(counts.fresh()) + " new, " + Names.count(counts.repeated()) + " repeated, "
                + Names.count(counts.conflicting()) + " conflicting, " + Names.count(counts.unusable()) + " unusable";
    }

    private List<String> sampleWarnings() {
        List<String> warnings = new ArrayList<>();
        if (total.conflicting() > 0) {
            warnings.add(
                    labels(each -> each.conflicting() > 0) + ": " + Names.count(total.conflicting())
                            + " of the samples conflict with other values for the same instants, and those stand. Check the zone, the"
                            + " unit and the columns. If the stored values are the wrong ones, undo their upload or withdraw their period");
        }
        if (counts.values().stream().anyMatch(Assessment::isMostlyUnusable)) {
            warnings.add(labels(Assessment::isMostlyUnusable)
                    + ": half or more of the samples are missing, or outside the channel's range");
        }
        return warnings;
    }

    private String labels(Predicate<SampleCounts> which) {
        return Names.some(counts.entrySet().stream()
                .filter(each -> which.test(each.getValue()))
                .map(each -> each.getKey().label())
                .toList());
    }

    private UploadReport report(@Nullable String id, @Nullable String problem, String summary, List<String> notes) {
        Pairing pairing = upload.pairing();
        return new UploadReport(
                id,
                upload.summary(),
                counts.keySet().stream().map(Inlet::label).toList(),
                id == null
                        ? null
                        : upload.summary().channels().stream()
                                .mapToLong(ReadSummary.Channel::samples)
                                .sum(),
                problem,
                verdict(),
                summary,
                total,
                upload.channels().stream().map(this::feed).toList(),
                pairing.columns(),
                pairing.unfed().stream().map(Inlet::label).toList(),
                Stream.of(
                                notes,
                                sampleWarnings(),
                                earlier.warnings(),
                                pairing.warnings(),
                                upload.summary().warnings())
                        .flatMap(List::stream)
                        .toList(),
                upload.reading(),
                earlier.otherReadings());
    }

    private UploadReport.Feed feed(ChannelData channel) {
        Inlet inlet = channel.inlet();
        Optional<Period> period = channel.period();
        return new UploadReport.Feed(
                inlet.twin().isStructure() ? null : inlet.twin().id(),
                inlet.channel().name(),
                channel.pairs.stream().map(pair -> pair.column().name()).toList(),
                inlet.channel().unit().symbol(),
                channel.pairs.stream()
                        .filter(pair -> pair.conversion().changesValues())
                        .map(pair -> pair.conversion().from().symbol())
                        .findFirst()
                        .orElse(null),
                period.map(all -> Times.text(all.from())).orElse(null),
                period.map(all -> Times.text(all.to() - 1)).orElse(null),
                Objects.requireNonNull(counts.get(inlet)));
    }
}
