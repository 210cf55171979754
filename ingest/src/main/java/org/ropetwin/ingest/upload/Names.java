package org.ropetwin.ingest.upload;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ropetwin.ingest.file.input.TextInput;

/** Lists of names in messages. */
final class Names {
    private static final int MOST = 12;

    private Names() {}

    static String some(Collection<String> names) {
        String first = names.stream().limit(MOST).map(TextInput::shown).collect(Collectors.joining(", "));
        return names.size() > MOST ? first + " and " + (names.size() - MOST) + " more" : first;
    }

    static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
