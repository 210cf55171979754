package org.ropetwin.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.TemplateException;
import gg.jte.output.StringOutput;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The frame of a report: its title block, and what it covers. The templates in src/main/jte lay it out. */
record ReportPage(
        Report.Scope scope,
        TitleBlock block,
        ReportedRopes ropes,
        @Nullable StructurePeriod structure,
        String issued) {
    /** The build compiles the templates into this package. They escape all text. */
    private static final TemplateEngine TEMPLATES = TemplateEngine.createPrecompiled(
            null, ContentType.Html, ReportPage.class.getClassLoader(), ReportPage.class.getPackageName());

    /** Control characters, and those that turn text round, could make a line read as something else. */
    private static final Pattern HIDDEN = Pattern.compile("[\\p{Cc}&&[^\\n]]|[\\u202A-\\u202E\\u2066-\\u2069]");

    static final int FIRST_UNKNOWNS = 5;

    String html() {
        StringOutput html = new StringOutput();
        try {
            TEMPLATES.render("report.jte", this, html);
        } catch (TemplateException e) {
            // The template asks the twins, and why they cannot answer is the user's to know.
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        return HIDDEN.matcher(html.toString()).replaceAll(" ");
    }

    String subject() {
        return Objects.requireNonNullElse(
                scope.structure(), assets().get(0).period.name());
    }

    Shown shown() {
        return assets().get(0).shown;
    }

    List<AssetPeriod> assets() {
        return ropes.all();
    }

    String title() {
        return Objects.requireNonNullElse(block.title(), "Rope condition report: " + subject());
    }

    String period() {
        return (scope.from() == null ? "From the first reading" : shown().time(scope.from())) + " to "
                + (scope.to() == null ? "the latest" : shown().time(scope.to()));
    }

    /** With every digit, since it is what repeats the report. */
    String knownOn() {
        String time = Objects.requireNonNullElse(scope.asOf(), issued);
        return shown().time(time)
                .replaceFirst(" UTC", time.replaceFirst("^[^.]*|Z$", "").replace("Z", "") + " UTC");
    }

    String state() {
        return block.issuedBy() == null
                ? "DRAFT, not issued. Made on " + shown().day(issued)
                : "Issued on " + shown().day(issued) + " by " + block.issuedBy();
    }

    String version() {
        return ("ropetwin "
                        + Objects.requireNonNullElse(Report.class.getPackage().getImplementationVersion(), ""))
                .strip();
    }

    /** As the inside of a CSS string. */
    String footer() {
        String text = (block.number() == null
                        ? subject()
                        : block.number() + (block.revision() == null ? "" : ", revision " + block.revision()))
                + (block.issuedBy() == null ? " · DRAFT" : "");
        return text.codePoints()
                .mapToObj(letter -> Character.isLetterOrDigit(letter)
                        ? Character.toString(letter)
                        : String.format(Locale.ROOT, "\\%06X ", letter))
                .collect(Collectors.joining());
    }

    String tone(Fitness.Verdict verdict) {
        return switch (verdict) {
            case NOT_FIT -> "discard";
            case NOT_CONFIRMED, OUT_OF_SERVICE -> "unknown";
            case CONDITIONAL -> "warning";
            case FIT -> "ok";
        };
    }

    static TextTable actions(List<Fitness.Action> actions) {
        return new ItemTable<>(actions, "When", Fitness.Action::when)
                .add("What", Fitness.Action::what)
                .add("Which", Fitness.Action::ropes)
                .asRows();
    }

    boolean simulated() {
        return assets().stream().anyMatch(asset -> asset.period.simulated())
                || (structure != null && structure.state.simulated());
    }

    @Nullable
    String likeDamage() {
        return new HigherFactor(ropes()).note().orElse(null);
    }
}
