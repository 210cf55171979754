package org.ropetwin.ingest.file.text;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a historian or a gateway says of a reading. Only a good one is used; any other is a missing value. */
public enum Quality {
    GOOD,
    UNCERTAIN,
    BAD;

    /** The ways to number a quality, which disagree about 0 and 1. */
    public enum Codes {
        /** OPC DA, Sparkplug, Kepware and Ignition: 192 is good, 64 uncertain and 0 bad. */
        OPC_DA,
        /** An OPC UA StatusCode: 0 is good, and the top two bits say uncertain or bad. */
        OPC_UA,
        /** A truth value: 1 is good and 0 bad. */
        ONE_IS_GOOD
    }

    private static final Set<String> GOOD_WORDS = Set.of("ok", "okay", "true", "valid", "gut", "pass", "passed");
    private static final Set<String> DOUBTFUL_WORDS =
            Set.of("doubtful", "questionable", "suspect", "stale", "unsicher", "unknown");
    private static final Set<String> BAD_WORDS = Set.of(
            "false", "invalid", "notvalid", "nok", "notok", "notgood", "fail", "failed", "fault", "faulty", "schlecht");

    /** What historians write in place of a value: PI's system states and OPC's reasons, in lower case and letters only. */
    private static final Set<String> STATES = Set.of(("iotimeout timeout ptcreated shutdown intfshut scanoff scanon"
                    + " scantimeout configure commfail commfailure commerror notconnect notconnected disconnected"
                    + " calcfailed calcoff calctimeout calcoverflow overrange underrange overrng underrng outofrange"
                    + " overflow underflow overload outofserv outofservice arcoffline offline unitdown nodata nosample"
                    + " noresult novalue nogooddata nolabdata invaliddata invalidfloat accessdenied devicefailure"
                    + " sensorfailure configerror configurationerror lastknownvalue waitingforinitialdata tagnotfound"
                    + " notfound disabled settobad inpoutrange")
            .split(" ", -1));

    private static final Set<String> PLAINLY_BAD = Set.of(
            "bad badinput badoutput badtotal baddata badquality badvalue error failed invalid doubtful".split(" ", -1));

    private static final Pattern STATUS_NAME = Pattern.compile("(Bad|Uncertain|Error)_?[A-Z][A-Za-z_]+");
    private static final Pattern CODE = Pattern.compile("(-?\\d{1,10})(?:\\.0+)?|0x(\\p{XDigit}{1,8})");
    private static final Pattern STATUS_AT_END = Pattern.compile("\\(0x(\\p{XDigit}{1,8})\\)$");
    private static final Pattern ERROR_NUMBER = Pattern.compile("^\\[-\\d+] ");

    /**
     * Judges a word or a code, such as {@code Good}, {@code Bad_NotConnected}, {@code false}, {@code 192},
     * {@code 0x80340000} or Telegraf's {@code OK (0x0)}. Empty if it is none, or is a number below 64, whose meaning
     * depends on the {@link Codes}.
     */
    public static Optional<Quality> of(String text) {
        String lower = CellSplitter.narrowed(text).strip().toLowerCase(Locale.ROOT);
        Optional<Long> code = code(lower);
        if (code.isPresent()) {
            long number = code.get();
            if (number < 0 || number > 0xFFFF || lower.equals("0x00000000")) {
                return Optional.of(of(number, Codes.OPC_UA));
            }
            return number < 64 ? Optional.empty() : Optional.of(of(number, Codes.OPC_DA));
        }
        Matcher status = STATUS_AT_END.matcher(lower);
        if (status.find() && status.group(1).matches("0+|.{8}")) {
            return Optional.of(of(Long.parseLong(status.group(1), 16), Codes.OPC_UA));
        }
        String word = letters(lower).replaceFirst("^(statuscodes?|status|opcquality|quality)", "");
        if (word.startsWith("good") || GOOD_WORDS.contains(word)) {
            return Optional.of(word.equals("goodnodata") ? BAD : GOOD);
        }
        if (word.startsWith("uncertain") || DOUBTFUL_WORDS.contains(word)) {
            return Optional.of(UNCERTAIN);
        }
        boolean bad = word.startsWith("bad") || word.startsWith("error") || BAD_WORDS.contains(word);
        return bad || STATES.contains(word) ? Optional.of(BAD) : Optional.empty();
    }

    /** As {@link #of(String)}, where it is known how numbers are meant. Empty only for an unknown word. */
    public static Optional<Quality> of(String text, Codes codes) {
        return code(text.strip().toLowerCase(Locale.ROOT))
                .map(number -> of(number, codes))
                .or(() -> of(text));
    }

    public static Quality of(long code, Codes codes) {
        if (codes == Codes.ONE_IS_GOOD) {
            return code == 1 ? GOOD : BAD;
        }
        if (codes == Codes.OPC_UA || code < 0 || code > 0xFFFF) {
            // OPC UA part 4, 7.39. Below its own codes, only the bits that mark a limit or an overflow can be set.
            long severity = (code >>> 30) & 3;
            boolean foreign = (code < 0 && code > -(1 << 24)) || (code > 0 && code < 0x400);
            return foreign || severity > 1 ? BAD : severity == 1 ? UNCERTAIN : GOOD;
        }
        // Ignition numbers its own faults from 256 to 1023, as 500 for stale. Elsewhere the high byte is the vendor's.
        if (code > 0xFF && code < 0x400) {
            return BAD;
        }
        return (code & 0xC0) == 0xC0 ? GOOD : (code & 0xC0) == 0x40 ? UNCERTAIN : BAD;
    }

    /** True for what a historian writes in place of a value, such as {@code I/O Timeout} or {@code Bad Input}. */
    public static boolean isState(String cell) {
        if (cell.length() > 80 || cell.isEmpty()) {
            return false;
        }
        if (!Character.isLetter(cell.charAt(0))) {
            return cell.startsWith("[-") && ERROR_NUMBER.matcher(cell).find();
        }
        for (int i = 0; i < cell.length(); i++) {
            if (Character.isDigit(cell.charAt(i))) {
                return false;
            }
        }
        String word = letters(cell.toLowerCase(Locale.ROOT));
        return STATES.contains(word)
                || PLAINLY_BAD.contains(word)
                || STATUS_NAME.matcher(cell).matches();
    }

    private static Optional<Long> code(String lower) {
        Matcher code = CODE.matcher(lower);
        if (!code.matches()) {
            return Optional.empty();
        }
        return Optional.of(code.group(1) != null ? Long.parseLong(code.group(1)) : Long.parseLong(code.group(2), 16));
    }

    private static String letters(String lower) {
        StringBuilder kept = new StringBuilder();
        for (int i = 0; i < lower.length(); i++) {
            if (Character.isLetter(lower.charAt(i))) {
                kept.append(lower.charAt(i));
            }
        }
        return kept.toString();
    }
}
