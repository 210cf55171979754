package org.ropetwin.ingest.upload;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.statement.Upload;

/** How the files at hand stand to one upload in one twin's ledger. */
final class Resemblance {
    /** The options that decide a sample's time. */
    private static final List<String> CLOCK =
            List.of("zone", "start", "rate", "date-order", "time-column", "time-unit");

    private static final long WIDEST_ZONE_SHIFT = 15 * Times.HOUR;

    /** Fewer values than this may well come twice by chance. */
    private static final int TELLING = 64;

    /** The hashes of its files that are at hand again, if only as a copy or with more rows. */
    final Set<String> filesAtHand = new HashSet<>();

    /** Whether one of those fed a channel that it feeds now. */
    boolean feedsTheSame;

    /** What came out otherwise then, if the same content was read in another way. */
    @Nullable
    String difference;

    /** What is alike and odd, but may well be meant. */
    @Nullable
    String remark;

    /** Whether that remark is about a period which the files cover twice. */
    boolean overlaps;

    private final ReadUpload upload;
    private final Upload earlier;
    private final List<ChannelData> channels;

    /** {@code atHand} finds the file that has, or begins with, the bytes of an earlier one. */
    Resemblance(ReadUpload upload, String twin, Upload earlier, Function<Upload.File, Optional<SourceFile>> atHand) {
        this.upload = upload;
        this.earlier = earlier;
        channels = upload.channels().stream()
                .filter(channel -> channel.inlet().twin().id().equals(twin))
                .toList();
        Map<Integer, List<Upload.Content>> contents =
                earlier.contents().stream().collect(Collectors.groupingBy(Upload.Content::file));
        boolean sameBytes = false;
        for (int i = 0; i < earlier.files().size(); i++) {
            Upload.File file = earlier.files().get(i);
            Optional<SourceFile> now = atHand.apply(file);
            if (now.isPresent()) {
                sameBytes = true;
                filesAtHand.add(file.sha256());
                compareFile(file, now.get(), contents.getOrDefault(i, List.of()));
            } else {
                contents.getOrDefault(i, List.of()).forEach(content -> compareValues(file, content));
            }
        }
        if (sameBytes) {
            compareColumns(twin);
        }
    }

    private Optional<ChannelData> channel(String name) {
        return channels.stream()
                .filter(channel -> channel.inlet().channel().name().equals(name))
                .findFirst();
    }

    private void compareFile(Upload.File then, SourceFile now, List<Upload.Content> contents) {
        // An upload of very many files keeps the hashes of only some.
        if (contents.isEmpty()
                && differs(CLOCK)
                && earlier.columns().stream()
                        .flatMap(column -> channel(column.channel()).stream())
                        .anyMatch(channel -> channel.byFile.containsKey(now)
                                && earlier.contents().stream()
                                        .anyMatch(content -> content.channel()
                                                .equals(channel.inlet()
                                                        .channel()
                                                        .name())))) {
            differ("The times of " + now.name + " were read with other options");
        }
        boolean whole = then.sha256().equals(now.sha256);
        for (Upload.Content content : contents) {
            ChannelData channel = channel(content.channel()).orElse(null);
            ValueHash values = channel == null ? null : channel.byFile.get(now);
            if (channel == null || values == null) {
                continue;
            }
            feedsTheSame = true;
            Period period = period(content);
            if (period.from() != values.first() || (whole && period.to() != values.last() + 1)) {
                if (!upload.hasOwnDates() && differs(List.of("start")) && !period.overlaps(period(values))) {
                    remark = now.name + " was stored before with another start, " + content.from() + ", as "
                            + earlier.id() + ". Both count. If that start was wrong, undo that upload";
                } else {
                    differ(shifted(now, content, values));
                }
            } else if (whole && !content.hash().equals(values.text())) {
                differ(now.name + " gave " + channel.inlet().label() + " other values then, from "
                        + source(content.channel()) + "; now they are from " + source(channel));
            }
        }
    }

    /** For a file that was saved anew. Its own dates are believed unless the options explain the shift. */
    private void compareValues(Upload.File then, Upload.Content content) {
        ChannelData channel = channel(content.channel()).orElse(null);
        List<SourceFile> copies = channel == null ? List.of() : channel.filesWith(content.hash());
        if (channel == null || copies.isEmpty()) {
            return;
        }
        Period period = period(content);
        SourceFile now = Collections.min(
                copies,
                Comparator.comparingLong(file -> Math.abs(channel.valuesOf(file).first() - period.from())));
        ValueHash values = channel.valuesOf(now);
        long shift = Math.abs(values.first() - period.from());
        boolean overlap = period.overlaps(period(values));
        boolean explained = overlap
                ? differs(CLOCK)
                : upload.hasOwnDates()
                        && (differs(List.of("date-order", "time-column", "time-unit"))
                                || (differs(List.of("zone")) && shift <= WIDEST_ZONE_SHIFT));
        if (period.equals(period(values)) || explained) {
            filesAtHand.add(then.sha256());
            feedsTheSame = true;
        }
        if (period.equals(period(values))) {
            return;
        }
        if (explained) {
            differ(shifted(now, content, values));
        } else if (values.count() >= TELLING) {
            overlaps |= overlap;
            remark = now.name + " has the very values that " + earlier.id() + " stored for other times, from "
                    + content.from() + ". If it is a copy with its times shifted, undo the wrong one";
        }
    }

    private void compareColumns(String twin) {
        for (Upload.Column column : earlier.columns()) {
            for (Pairing.Pair pair : upload.pairing().pairs()) {
                Inlet inlet = pair.inlet();
                boolean same = Structures.isKey(twin)
                        ? inlet.label().equals(column.channel())
                        : inlet.twin().id().equals(twin)
                                && inlet.channel().name().equals(column.channel());
                if (!same && pair.column().name().equals(column.column()) && !hasNamesake(column)) {
                    differ("The column '" + column.column() + "' went to "
                            + (Structures.isKey(twin) || upload.target().structure() == null ? "" : twin + "/")
                            + column.channel() + " then, and goes to " + inlet.label() + " now");
                }
            }
        }
    }

    /** Columns that share a name are told apart by their values alone. */
    private boolean hasNamesake(Upload.Column column) {
        return upload.pairing().pairs().stream()
                .anyMatch(pair -> pair.column().name().equals(column.column())
                        && !upload.pairing().key(pair.column()).equals(column.column()));
    }

    private void differ(String how) {
        difference = Objects.requireNonNullElse(difference, how);
    }

    private boolean differs(List<String> options) {
        return options.stream()
                .anyMatch(option -> !Objects.equals(
                        earlier.reading().get(option), upload.reading().get(option)));
    }

    private static String shifted(SourceFile file, Upload.Content then, ValueHash now) {
        return "The samples of " + file.name + " ran from " + then.from() + " to " + then.to() + " then, and run from "
                + Times.text(now.first()) + " to " + Times.text(now.last()) + " now";
    }

    private String source(String channel) {
        return earlier.columns().stream()
                .filter(column -> column.channel().equals(channel))
                .map(column -> source(column.column(), Objects.requireNonNullElse(column.unit(), "")))
                .collect(Collectors.joining(" and "));
    }

    private static String source(ChannelData channel) {
        return channel.pairs.stream()
                .map(pair -> source(pair.column().name(), pair.unit()))
                .collect(Collectors.joining(" and "));
    }

    private static String source(String column, String unit) {
        return "'" + column + "'" + (unit.isEmpty() ? "" : " in " + unit);
    }

    static Period period(Upload.Content content) {
        return new Period(Times.parse("from", content.from()), Times.parse("to", content.to()) + 1);
    }

    private static Period period(ValueHash values) {
        return new Period(values.first(), values.last() + 1);
    }
}
