package org.ropetwin.dashboard.api.twin;

import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Display;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.job.Inquiry;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.report.Report;
import org.ropetwin.report.TitleBlock;

/** Finds what a report is on, and has the twins answer for it. */
@Singleton
final class Reports {
    /** A report is one file, so its styles are inline. It has no scripts. */
    static final String POLICY =
            "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'";

    private final Fleet fleet;
    private final Twins twins;
    private final StructureLedgers ledgers;

    Reports(Fleet fleet, Twins twins, StructureLedgers ledgers) {
        this.fleet = fleet;
        this.twins = twins;
        this.ledgers = ledgers;
    }

    ReportSubject rope(String id) {
        Asset rope = twins.asset(id);
        return new ReportSubject(null, List.of(rope), display(rope.structure()));
    }

    ReportSubject structure(String name) {
        Waiting.on(fleet.catchUp());
        List<Asset> members = fleet.assets().stream()
                .filter(asset -> name.equals(asset.structure()))
                .toList();
        if (members.isEmpty()) {
            throw new Problem(HttpStatus.NOT_FOUND, "No asset belongs to a structure named '" + name + "'");
        }
        return new ReportSubject(name, members, display(name));
    }

    private Display display(@Nullable String structure) {
        return Optional.ofNullable(structure)
                .flatMap(name -> fleet.asset(Structures.key(name)))
                .map(Structures::display)
                .orElse(Display.USUAL);
    }

    Report make(Inquiry inquiry, ReportSubject subject, Report.Scope scope, TitleBlock block, boolean withSamples) {
        return new Report(
                new ReportAnswers(inquiry, twins, ledgers, subject.ropes(), withSamples),
                subject.ropes().stream().map(Asset::definition).toList(),
                scope,
                block);
    }
}
