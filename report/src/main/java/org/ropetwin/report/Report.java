package org.ropetwin.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.question.Question;
import org.ropetwin.mechanics.BadInputException;

/**
 * The report on an asset or a structure, and the exports from which its figures can be recomputed. It knows the twins only
 * through their answers, so it is the same wherever they run.
 */
public final class Report {
    /**
     * What a report covers. Each time is ISO 8601, or a date; an end that is null is open.
     *
     * @param structure null for a report on one asset
     * @param asOf leaves out what was recorded later
     */
    public record Scope(
            @Nullable String structure,
            @Nullable String from,
            @Nullable String to,
            @Nullable String asOf) {
        public Scope {
            from = normal("from", from);
            to = normal("to", to);
            asOf = normal("asOf", asOf);
            if (from != null && to != null && Times.parse("to", to) <= Times.parse("from", from)) {
                throw new BadInputException("to: " + to + " is not after from, " + from);
            }
        }

        public Question.When when() {
            return new Question.When(
                    new Period(
                            from == null ? Times.DAWN : Times.parse("from", from),
                            to == null ? Times.END : Times.parse("to", to)),
                    asOf == null ? null : Times.parse("asOf", asOf));
        }

        private static @Nullable String normal(String field, @Nullable String time) {
            return time == null || time.isBlank() ? null : Times.text(Times.parse(field, time));
        }
    }

    private final Scope scope;
    private final TitleBlock block;
    private final ReportedRopes ropes;
    private final @Nullable StructurePeriod structure;
    private final String issued;

    /** A draft in kN and UTC. */
    public Report(AnswerSource twins, List<JsonNode> definitions, Scope scope) {
        this(twins, definitions, scope, TitleBlock.BLANK);
    }

    /** Asks each twin for its figures now, so that the page and the exports agree and a bad question fails before any output. */
    public Report(AnswerSource twins, List<JsonNode> definitions, Scope scope, TitleBlock block) {
        if (definitions.isEmpty()) {
            throw new BadInputException("structure: no asset belongs to '" + scope.structure() + "'");
        }
        this.scope = scope;
        this.block = block;
        Long asOf = scope.when().asOf();
        if (scope.when().period().from() > (asOf == null ? Times.micros(Instant.now()) : asOf)) {
            throw new BadInputException("from: " + scope.from() + " lies after "
                    + (asOf == null ? "today" : "the time at which the figures are known")
                    + ", so there is nothing to report. Give an earlier start");
        }
        ropes = new ReportedRopes(definitions.stream()
                .filter(definition ->
                        asOf == null || definitions.size() == 1 || AssetPeriod.existed(twins, definition, asOf))
                .map(definition -> new AssetPeriod(twins, definition, scope.when(), new Shown(block.display())))
                .sorted(Comparator.comparing(asset -> asset.id, ReportedRopes.BY_NAME))
                .toList());
        if (ropes.all().isEmpty()) {
            throw new BadInputException(
                    "asOf: none of the ropes had been defined by " + scope.asOf() + ". Give a later time, or none");
        }
        structure = StructurePeriod.behind(twins, ropes.all(), scope).orElse(null);
        issued = Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
    }

    private Report(Report draft, TitleBlock block) {
        this.block = block;
        scope = draft.scope;
        ropes = draft.ropes;
        structure = draft.structure;
        issued = draft.issued;
    }

    /** The same figures, no longer marked as a draft. */
    public Report issued(String by, String exportsSha256) {
        return new Report(this, block.issued(by, exportsSha256));
    }

    public Fitness fitness() {
        return new FitnessCheck(ropes, structure).fitness();
    }

    /** Why it cannot be issued yet; empty if it can. */
    public List<String> provisional() {
        return Stream.concat(
                        ropes
                                .sentences(rope ->
                                        Stream.ofNullable(rope.provisional()).toList())
                                .stream(),
                        structure != null && structure.state.recounting()
                                ? Stream.of("A correction of the structure's channels is still being counted.")
                                : Stream.empty())
                .toList();
    }

    /** One file, with no scripts, that loads nothing. */
    public String html() {
        return new ReportPage(scope, block, ropes, structure, issued).html();
    }

    /** Leaves {@code out} open. */
    public void writePdf(OutputStream out) throws IOException {
        ByteArrayOutputStream pdf = new ByteArrayOutputStream();
        Pdf.write(html(), pdf);
        pdf.writeTo(out);
    }

    /** Streams a zip archive, and leaves {@code out} open. If it throws, the archive is left without its directory. */
    public void writeExports(OutputStream out) throws IOException {
        writeExports(out, true);
    }

    /** The same, perhaps without the samples, which are nearly all of its size. */
    public void writeExports(OutputStream out, boolean withSamples) throws IOException {
        new Exports(out, withSamples).write(scope, ropes, structure, issued);
    }

    /**
     * Writes the page, or by the end of the name a PDF or the exports. The file appears only once it is whole.
     *
     * @throws BadInputException if it cannot be written
     */
    public void save(Path file) {
        Path partial = Path.of(file + ".partial");
        try {
            try {
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
                    if (file.toString().endsWith(".zip")) {
                        writeExports(out);
                    } else if (file.toString().toLowerCase(Locale.ROOT).endsWith(".pdf")) {
                        writePdf(out);
                    } else {
                        out.write(html().getBytes(StandardCharsets.UTF_8));
                    }
                }
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw new BadInputException(
                    file + ": cannot be written: "
                            + (e instanceof NoSuchFileException ? "no such folder" : e.getMessage()),
                    e);
        }
    }

    /** Where the exports of a page belong: beside it, with the same name. */
    public static Path exportsOf(Path page) {
        return Path.of(page.toString().replaceFirst("(?i)\\.(html?|pdf)$", "") + ".zip");
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
