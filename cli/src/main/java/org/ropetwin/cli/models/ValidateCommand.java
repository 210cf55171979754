package org.ropetwin.cli.models;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.validation.Check;
import org.ropetwin.mechanics.validation.Validation;
import org.ropetwin.report.plot.Plot;
import picocli.CommandLine.Command;

/** {@code ropetwin validate}. */
@Command(
        description =
                "Recompute the figures of the four papers and the mooring references, and show each beside the published one.")
public final class ValidateCommand extends ModelCommand {
    private static final double LEAST_SHOWN_PERCENT = 0.001;

    /** {@code mooring} is apart from the papers, and from their counts. */
    record Result(
            List<Check> checks,
            Map<String, Long> counts,
            Map<String, Map<String, Long>> countsByKind,
            @Nullable List<Check> mooring) {}

    @Override
    String options() {
        return "paper NAME Only cable-beam, fatigue, socket, conductor, or mooring for the line's models.";
    }

    @Override
    void run(Fields given) {
        List<String> known =
                Stream.concat(Validation.PAPERS.stream(), Stream.of("mooring")).toList();
        List<String> asked = given.has("paper") ? List.of(given.oneOf("paper", known)) : known;
        List<String> papers = asked.stream().filter(Validation.PAPERS::contains).toList();
        List<Check> all = new ArrayList<>();
        List<Plot> plots = new ArrayList<>();
        Sheet sheet = new Sheet();
        for (String paper : papers) {
            List<Check> checks = Validation.checks(paper);
            table(paper, checks, sheet);
            all.addAll(checks);
            plots.add(plot(paper, checks));
        }
        sheet.line("A figure agrees within 5 %, within the paper's rounding, or inside the paper's own range.");
        sheet.line(summary("checks", all));
        Map<String, Map<String, Long>> byKind = new LinkedHashMap<>();
        for (String kind : Check.KINDS) {
            List<Check> alike =
                    all.stream().filter(check -> check.kind().equals(kind)).toList();
            byKind.put(kind, counts(alike));
            sheet.line("  "
                    + summary(
                            kind.equals(Check.MODEL) ? "results of a model" : "by arithmetic on the paper's own inputs",
                            alike));
        }
        Sheet shown = papers.isEmpty() ? new Sheet() : sheet.line("");
        List<Check> mooring = new ArrayList<>();
        if (asked.contains("mooring")) {
            for (String model : Validation.MOORING) {
                List<Check> checks = Validation.checks(model);
                table(model, checks, shown);
                mooring.addAll(checks);
                plots.add(plot(model, checks));
            }
            shown.line(summary(
                    "checks of the mooring models, against MoorPy, OrcaFlex, MoorDyn and a tank test", mooring));
        }
        finish(new Result(all, counts(all), byKind, mooring.isEmpty() ? null : mooring), shown, () -> plots);
    }

    private static void table(String paper, List<Check> checks, Sheet sheet) {
        List<String> notes = checks.stream()
                .map(Check::note)
                .filter(note -> !note.isEmpty())
                .distinct()
                .toList();
        sheet.row(paper, "Published", "Computed", "Tolerance", "Kind", "Status", "Note");
        for (Check check : checks) {
            sheet.row(
                    "  " + check.quantity(),
                    Sheet.figures(check.published(), 6),
                    Sheet.figures(check.computed(), 5),
                    Sheet.figures(check.tolerance(), 3),
                    check.kind(),
                    check.status(),
                    check.note().isEmpty() ? "" : notes.indexOf(check.note()) + 1);
        }
        notes.forEach(note -> sheet.line("  " + (notes.indexOf(note) + 1) + ". " + note));
        sheet.line("");
    }

    private static Map<String, Long> counts(List<Check> checks) {
        Map<String, Long> counts = new LinkedHashMap<>();
        Check.STATUSES.forEach(status -> counts.put(
                status,
                checks.stream().filter(check -> check.status().equals(status)).count()));
        return counts;
    }

    private static String summary(String what, List<Check> checks) {
        return counts(checks).entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", ", checks.size() + " " + what + ": ", ""));
    }

    private static Plot plot(String paper, List<Check> checks) {
        Plot plot = new Plot(paper + ": computed against published", "Row of the table", "Difference (%, from 0.001)");
        for (String status : List.of(Check.REPRODUCED, Check.NOT_REPRODUCED, Check.CALIBRATED, Check.ERRATUM)) {
            List<Check> alike = checks.stream()
                    .filter(check -> check.status().equals(status))
                    .toList();
            plot.points(
                    alike.isEmpty() ? "" : status,
                    alike.stream()
                            .mapToDouble(check -> checks.indexOf(check) + 1)
                            .toArray(),
                    alike.stream()
                            .mapToDouble(check -> Math.max(
                                    LEAST_SHOWN_PERCENT, 100 * Math.abs(check.computed() / check.published() - 1)))
                            .toArray());
        }
        return plot.logY().size(720, 280).includeY(LEAST_SHOWN_PERCENT, 100);
    }
}
