package org.ropetwin.ingest.upload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.statement.Upload;
import org.ropetwin.core.view.Answers;

/** What the ledgers of the twins know of the files at hand. */
public final class EarlierUploads {
    private static final int MOST_NAMED = 3;
    /** The hashes of more files than this might not fit a question. */
    private static final int MOST_ASKED = 500;

    /** One twin's entry of an upload that has not been retracted. */
    private record Standing(String twin, Answers.Events.Entry entry, Upload upload, Resemblance resemblance) {
        boolean isComplete() {
            return entry.upload() == null || entry.upload().complete();
        }
    }

    private final ReadUpload upload;
    private final String fingerprint;
    private final Set<String> usedIds = new HashSet<>();
    private final Corrections corrections = new Corrections();

    /** By id, oldest first within each ledger. */
    private final Map<String, List<Standing>> standing = new LinkedHashMap<>();

    private final Map<String, SourceFile> byHash = new HashMap<>();
    private final Map<String, List<SourceFile>> byName;
    private final Map<Upload.File, Optional<SourceFile>> atHand = new HashMap<>();

    /** {@code ledgers} are by the key of the twin. */
    public EarlierUploads(ReadUpload upload, Map<String, Answers.Events> ledgers) {
        this.upload = upload;
        fingerprint = UploadEntries.fingerprint(upload);
        upload.files().forEach(file -> byHash.putIfAbsent(file.sha256, file));
        byName = upload.files().stream().collect(Collectors.groupingBy(file -> Upload.lastName(file.name)));
        ledgers.forEach((twin, ledger) -> ledger.events().forEach(entry -> take(twin, entry)));
    }

    /** What to ask each twin, in place of its whole ledger. That is needed only to undo or to name every other reading. */
    public static Function<String, Question<Answers.Events>> questions(ReadUpload upload) {
        String fingerprint = UploadEntries.fingerprint(upload);
        return twin -> upload.files().size() > MOST_ASKED
                ? new Question.Events(Question.When.NOW)
                : question(upload, fingerprint, twin);
    }

    private static Question.Uploads question(ReadUpload upload, String fingerprint, String twin) {
        Stream<String> ofValues = upload.channels().stream()
                .filter(channel -> channel.inlet().twin().id().equals(twin))
                .flatMap(channel -> channel.byFile.values().stream())
                .filter(ValueHash::varies)
                .map(ValueHash::text);
        return new Question.Uploads(
                fingerprint,
                Stream.concat(upload.files().stream().map(file -> file.sha256), ofValues)
                        .toList(),
                upload.files().stream()
                        .map(file -> Upload.lastName(file.name))
                        .distinct()
                        .toList());
    }

    private void take(String twin, Answers.Events.Entry entry) {
        usedIds.add(entry.id());
        if (entry.retractedBy() == null) {
            corrections.take(twin, entry);
        }
        if (entry.upload() != null && entry.retractedBy() == null) {
            Upload earlier = Upload.read(new Fields("", entry.body()));
            Resemblance resemblance =
                    new Resemblance(upload, twin, earlier, file -> atHand.computeIfAbsent(file, this::find));
            standing.computeIfAbsent(entry.id(), any -> new ArrayList<>())
                    .add(new Standing(twin, entry, earlier, resemblance));
        }
    }

    private Optional<SourceFile> find(Upload.File earlier) {
        return Optional.ofNullable(byHash.get(earlier.sha256()))
                .or(() -> byName.getOrDefault(Upload.lastName(earlier.name()), List.of()).stream()
                        .filter(file -> file.grewFrom(earlier))
                        .findFirst());
    }

    /** Two instances that are sent the same files at once choose the same id, so the ledger takes them once. */
    public String freeId() {
        String id = fingerprint;
        for (int i = 2; usedIds.contains(id); i++) {
            id = fingerprint + "-" + i;
        }
        return id;
    }

    /** The upload that stored these very files in this very way. */
    public Optional<String> same() {
        return ids(parts -> parts.get(0).entry.id().startsWith(fingerprint) && isComplete(parts)).stream()
                .reduce((older, newer) -> newer);
    }

    /** Those that these files were part of the way through when they broke off. */
    public List<String> brokenOff() {
        return ids(parts -> !isComplete(parts)
                && isReplaceable(parts)
                && parts.stream().anyMatch(part -> part.resemblance.feedsTheSame));
    }

    public List<UploadReport.OtherReading> otherReadings() {
        List<String> broken = brokenOff();
        return ids(parts -> difference(parts).isPresent() && !isWithdrawn(parts)).stream()
                .filter(id -> !broken.contains(id))
                .map(id -> new UploadReport.OtherReading(id, isReplaceable(parts(id))))
                .toList();
    }

    /** The keys of the twins at hand in which it stands. */
    public List<String> twinsOf(String id) {
        return parts(id).stream().map(Standing::twin).toList();
    }

    /** How the other readings differ from this one, and what to do. */
    public String refusal() {
        List<UploadReport.OtherReading> others = otherReadings();
        StringBuilder text = new StringBuilder();
        others.stream().limit(MOST_NAMED).forEach(other -> text.append(describe(other.id())));
        if (others.size() > MOST_NAMED) {
            text.append("So it is with ")
                    .append(Words.count(others.size() - MOST_NAMED, "more upload"))
                    .append(". ");
        }
        List<String> wider = others.stream()
                .filter(other -> !other.replaceable())
                .map(UploadReport.OtherReading::id)
                .toList();
        return text + "If the earlier reading was right, read it that way. If this one is, "
                + (wider.isEmpty()
                        ? "send it with --replace (replace=true), which undoes the earlier upload"
                        : "send all the files of " + Names.some(wider)
                                + " to where they went then, with --replace (replace=true):"
                                + " more was stored then than these files hold")
                + ". To keep both, give --anyway (anyway=true)";
    }

    private String describe(String id) {
        Standing first = parts(id).get(0);
        Set<String> options = new TreeSet<>(first.upload.reading().keySet());
        options.addAll(upload.reading().keySet());
        options.removeIf(option -> Objects.equals(
                first.upload.reading().get(option), upload.reading().get(option)));
        return "The same content was read in another way by " + id + ", which " + first.entry.by() + " sent at "
                + first.entry.recorded().replaceFirst("\\.\\d+", "")
                + (options.isEmpty()
                        ? ""
                        : ": with " + values(options, first.upload.reading()) + " then, and with "
                                + values(options, upload.reading()) + " now")
                + ". " + difference(parts(id)).orElseThrow() + ". ";
    }

    private static String values(Set<String> options, Map<String, String> reading) {
        return options.stream()
                .map(option -> reading.containsKey(option) ? option + " " + reading.get(option) : "no " + option)
                .collect(Collectors.joining(", "));
    }

    /** Of a file that a logger appends to, leaves out the rows that are stored already. */
    public void skipStoredRows() {
        if (upload.files().size() != 1) {
            return;
        }
        String name = Upload.lastName(upload.files().get(0).name);
        for (ChannelData channel : upload.channels()) {
            standing.values().stream()
                    .filter(EarlierUploads::isComplete)
                    .flatMap(List::stream)
                    .filter(part -> part.twin.equals(channel.inlet().twin().id()))
                    .flatMap(part -> part.upload.contents().stream()
                            .filter(content -> content.channel()
                                    .equals(channel.inlet().channel().name()))
                            .filter(content -> Upload.lastName(part.upload
                                            .files()
                                            .get(content.file())
                                            .name())
                                    .equals(name)))
                    .max(Comparator.comparingLong(
                            content -> Resemblance.period(content).to()))
                    .ifPresent(content -> channel.skipIfKnown(Resemblance.period(content), content.hash()));
        }
    }

    /** The newest upload that had these files, or the first part of them. */
    public Optional<String> newestAlike() {
        return newest(part -> part.resemblance.feedsTheSame).map(part -> part.entry.id());
    }

    /** Whether the ledgers suggest that the times are wrong, or keep the samples from counting. */
    boolean raisesDoubt() {
        return forgottenZone().isPresent()
                || excluded().isPresent()
                || all().anyMatch(part -> part.resemblance.overlaps);
    }

    List<String> warnings() {
        return Stream.concat(
                        Stream.concat(forgottenZone().stream(), excluded().stream()),
                        all().map(part -> part.resemblance.remark)
                                .filter(Objects::nonNull)
                                .distinct()
                                .limit(MOST_NAMED))
                .toList();
    }

    private Optional<String> excluded() {
        List<ChannelData> hit = upload.channels().stream()
                .filter(channel -> !corrections.excluding(channel).isEmpty())
                .toList();
        if (hit.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                Names.some(hit.stream().map(channel -> channel.inlet().label()).toList())
                        + ": an exclusion ("
                        + Names.some(hit.stream()
                                .flatMap(channel -> corrections.excluding(channel).stream())
                                .distinct()
                                .toList())
                        + ") covers some or all of this time, and samples there are in no figure. If these are the right ones,"
                        + " retract it, and undo or withdraw the wrong ones instead");
    }

    private Optional<String> forgottenZone() {
        if (!upload.summary().time().equals("local") || upload.reading().containsKey("zone")) {
            return Optional.empty();
        }
        List<String> others =
                otherReadings().stream().map(UploadReport.OtherReading::id).toList();
        return newest(part -> !others.contains(part.entry.id()))
                .map(part -> part.upload.reading().get("zone"))
                .filter(zone -> !zone.equalsIgnoreCase("utc"))
                .map(zone -> "The last upload was read in the zone " + zone
                        + ", and this one as UTC. If its times are local too, give the zone");
    }

    private Optional<Standing> newest(Predicate<Standing> which) {
        return all().filter(which)
                .max(Comparator.comparingLong(part -> Times.parse("recorded", part.entry.recorded())));
    }

    private Stream<Standing> all() {
        return standing.values().stream().flatMap(List::stream);
    }

    private List<Standing> parts(String id) {
        return Objects.requireNonNull(standing.get(id));
    }

    private List<String> ids(Predicate<List<Standing>> which) {
        return standing.keySet().stream().filter(id -> which.test(parts(id))).toList();
    }

    private static boolean isComplete(List<Standing> parts) {
        return parts.stream().allMatch(Standing::isComplete);
    }

    /** Then none of its samples counts in the twins at hand, though its entries stand. */
    private boolean isWithdrawn(List<Standing> parts) {
        List<Boolean> withdrawn = parts.stream()
                .flatMap(part -> Stream.ofNullable(part.entry.upload())
                        .flatMap(uploaded -> uploaded.channels().stream())
                        .map(fed ->
                                corrections.withdrew(part.twin, Times.parse("recorded", part.entry.recorded()), fed)))
                .toList();
        return !withdrawn.isEmpty() && !withdrawn.contains(false);
    }

    private static Optional<String> difference(List<Standing> parts) {
        return parts.stream()
                .map(part -> part.resemblance.difference)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Undoing an upload that had other files or other ropes too would lose their readings. */
    private boolean isReplaceable(List<Standing> parts) {
        Set<String> found = parts.stream()
                .flatMap(part -> part.resemblance.filesAtHand.stream())
                .collect(Collectors.toSet());
        String structure = parts.get(0).upload.structure();
        return (structure == null || structure.equals(upload.target().structure()))
                && parts.stream()
                        .flatMap(part -> part.upload.files().stream())
                        .allMatch(file -> found.contains(file.sha256()));
    }
}
