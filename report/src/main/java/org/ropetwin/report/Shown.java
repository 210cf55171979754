package org.ropetwin.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Display;

/** Times in the reader's zone, and forces in the reader's unit. */
record Shown(Display display) {
    static final Shown USUAL = new Shown(Display.USUAL);

    private static final DateTimeFormatter TO_THE_SECOND = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");
    private static final Pattern INSTANT = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?Z");
    private static final Pattern EXPONENT = Pattern.compile("\\b(\\d(?:\\.\\d*[1-9])?)\\.?0*e-0?(\\d+)\\b");
    private static final Pattern KILONEWTONS = Pattern.compile(
            "(?<![\\w.])(\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?)(?:( and | to )(\\d+(?:\\.\\d+)?))? kN(?![\\w/])");

    ShownUnit force() {
        return new ShownUnit(display.force().symbol(), display.force().newtons());
    }

    /** For figures that are no larger than {@code largest}. */
    ShownUnit unit(@Nullable String si, double largest) {
        return "N".equals(si) ? force() : ShownUnit.of(si, largest);
    }

    String in(String unit, @Nullable Double value) {
        if (value == null) {
            return FigureText.UNKNOWN;
        }
        return unit.equals("N")
                ? force().text(value)
                : FigureText.number(value) + " " + unit.replace("degC", "°C").replace("m/s2", "m/s²");
    }

    ZoneOffset offsetAt(double seconds) {
        return display.zone().getRules().getOffset(Instant.ofEpochSecond((long) seconds));
    }

    /** An abbreviation such as CST can mean several zones. */
    static String name(ZoneOffset offset) {
        return offset.equals(ZoneOffset.UTC)
                ? "UTC"
                : "UTC" + offset.getId().replaceFirst("^(.)0", "$1").replaceFirst(":00$", "");
    }

    /** To the second, with its zone. */
    String time(@Nullable String iso) {
        if (iso == null || !INSTANT.matcher(iso).matches()) {
            return Objects.requireNonNullElse(iso, FigureText.UNKNOWN);
        }
        ZonedDateTime local = Instant.parse(iso).atZone(display.zone());
        return TO_THE_SECOND.format(local) + " " + name(local.getOffset());
    }

    /** A date that was given alone is stored as midnight in UTC, and stays that date. */
    String day(String iso) {
        return iso.endsWith("T00:00:00Z")
                ? iso.substring(0, iso.indexOf('T'))
                : time(iso).replaceFirst(" .*", "");
    }

    /** With its time where that makes the day differ from the one in UTC, which the twin's sentences name. */
    String dayOrTime(String iso) {
        return iso.startsWith(day(iso)) ? day(iso) : time(iso);
    }

    /** One of the twin's own, which speaks in kN and UTC. Not for what a person wrote. */
    String sentence(String said) {
        String dated = INSTANT.matcher(EXPONENT.matcher(said).replaceAll("$1e-$2"))
                .replaceAll(found -> Matcher.quoteReplacement(time(found.group())));
        return display.force() == Display.ForceUnit.KN
                ? dated
                : KILONEWTONS
                        .matcher(dated)
                        .replaceAll(found -> converted(found.group(1))
                                + (found.group(2) == null ? "" : found.group(2) + converted(found.group(3))) + " "
                                + display.force().symbol());
    }

    /** The figure is rounded already. Three digits stand where they fit it, so that 505 kip does not come back as 504.9. */
    private String converted(String kilonewtons) {
        double given = Double.parseDouble(kilonewtons);
        double each = display.force().newtons() / 1e3;
        double brief = new BigDecimal(given / each, new MathContext(3)).doubleValue();
        return Words.number(Double.parseDouble(Words.number(brief * each)) == given ? brief : given / each);
    }

    List<String> sentences(Collection<String> said) {
        return said.stream().map(this::sentence).toList();
    }
}
