package org.ropetwin.dashboard.api.twin;

import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.KeptFiles;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.ScratchFolder;
import org.ropetwin.dashboard.api.job.Inquiry;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.report.Fitness;
import org.ropetwin.report.IssuedReport;
import org.ropetwin.report.Report;
import org.ropetwin.report.TitleBlock;

/** Issues reports, and keeps them. */
@Singleton
public final class ReportRegister {
    /** What issuing would do. Sending {@code asOf}, {@code number} and {@code revision} back issues this very report. */
    public record Proposed(String number, String revision, String asOf, Fitness fitness, List<String> provisional) {}

    record Request(
            String id, ReportSubject subject, Report.Scope scope, TitleBlock block, boolean withSamples, String by) {}

    private final Fleet fleet;
    private final Reports reports;
    private final ScratchFolder scratch;
    private final SharedTable register;

    ReportRegister(Fleet fleet, Reports reports, ScratchFolder scratch) {
        this.fleet = fleet;
        this.reports = reports;
        this.scratch = scratch;
        register = fleet.table("reports");
    }

    /** The newest first. */
    List<IssuedReport> all() {
        Waiting.on(fleet.catchUp());
        return register.all().values().stream()
                .map(stored -> Json.MAPPER.convertValue(stored, IssuedReport.class))
                .sorted(Comparator.comparing((IssuedReport each) -> Instant.parse(each.issued()))
                        .reversed())
                .toList();
    }

    Optional<IssuedReport> find(String id) {
        return all().stream().filter(each -> each.id().equals(id)).findFirst();
    }

    Proposed preview(Inquiry inquiry, Request request) {
        TitleBlock block = numbered(request);
        Report report = reports.make(inquiry, request.subject(), request.scope(), block, false);
        return new Proposed(
                Objects.requireNonNull(block.number()),
                Objects.requireNonNull(block.revision()),
                Objects.requireNonNull(request.scope().asOf()),
                report.fitness(),
                report.provisional());
    }

    /** With none given, the subject's next number, and that number's next revision. */
    private TitleBlock numbered(Request request) {
        List<IssuedReport> all = all();
        TitleBlock block = request.block();
        Function<String, List<IssuedReport>> revisions = number -> all.stream()
                .filter(each -> each.number().equalsIgnoreCase(number))
                .toList();
        String stem =
                request.subject().name().replaceAll("[^\\p{L}\\p{N}]+", "-").toUpperCase(Locale.ROOT);
        String number = block.number() != null
                ? block.number()
                : IntStream.iterate(1, n -> n + 1)
                        .mapToObj(n -> String.format(Locale.ROOT, "%.50s-%03d", stem, n))
                        .filter(free -> revisions.apply(free).isEmpty())
                        .findFirst()
                        .orElseThrow();
        List<IssuedReport> earlier = revisions.apply(number);
        if (earlier.stream()
                .anyMatch(each -> !each.subject().equals(request.subject().key()))) {
            throw new BadInputException("number: " + number + " is a report on something else. Choose another");
        }
        Predicate<String> taken =
                revision -> earlier.stream().anyMatch(each -> each.revision().equalsIgnoreCase(revision));
        if (block.revision() != null && taken.test(block.revision())) {
            throw new BadInputException("revision: " + block.revision() + " of " + number
                    + " has been issued, and stays as it is. Give another, or none for the next");
        }
        return block.numbered(
                number,
                block.revision() != null
                        ? block.revision()
                        : IntStream.iterate(earlier.size() + 1, n -> n + 1)
                                .mapToObj(String::valueOf)
                                .filter(taken.negate())
                                .findFirst()
                                .orElseThrow());
    }

    /** One at a time, so that no number is given twice. The same id again gives the report that it issued. */
    synchronized IssuedReport issue(Inquiry inquiry, Request request) {
        Optional<IssuedReport> repeated = find(request.id());
        if (repeated.isPresent()) {
            if (!repeated.get().subject().equals(request.subject().key())) {
                throw new BadInputException("id: '" + request.id() + "' is a report on something else. Use another");
            }
            return repeated.get();
        }
        TitleBlock block = numbered(request);
        Report draft = reports.make(inquiry, request.subject(), request.scope(), block, request.withSamples());
        if (!draft.provisional().isEmpty()) {
            throw new Problem(
                    HttpStatus.CONFLICT,
                    "It cannot be issued yet. " + String.join(" ", draft.provisional()) + " Try again shortly");
        }
        KeptFiles.Kept exports = keep(out -> draft.writeExports(out, request.withSamples()));
        Report report = draft.issued(request.by(), exports.sha256());
        Fitness fitness = report.fitness();
        IssuedReport issued = new IssuedReport(
                IssuedReport.FORMAT,
                request.id(),
                request.subject().key(),
                Objects.requireNonNull(block.number()),
                Objects.requireNonNull(block.revision()),
                block.title(),
                request.scope().from(),
                request.scope().to(),
                Objects.requireNonNull(request.scope().asOf()),
                Times.text(Times.micros(Instant.now())),
                request.by(),
                fitness.verdict(),
                fitness.headline(),
                request.withSamples(),
                keep(report::writePdf),
                keep(out -> out.write(report.html().getBytes(StandardCharsets.UTF_8))),
                exports);
        // It may have been stopped meanwhile, or another instance may have taken the number.
        inquiry.report(1);
        numbered(new Request(
                request.id(), request.subject(), request.scope(), block, request.withSamples(), request.by()));
        Waiting.on(register.put(issued.id(), Json.tree(issued)));
        return issued;
    }

    private KeptFiles.Kept keep(ScratchFolder.Content content) {
        Path file = scratch.write(content);
        try {
            try {
                return fleet.files().keep(file);
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
