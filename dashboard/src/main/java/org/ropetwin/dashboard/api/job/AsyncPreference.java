package org.ropetwin.dashboard.api.job;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ropetwin.dashboard.api.http.Call;

/**
 * What the {@code Prefer} header of RFC 7240 asks for. As that lays down, what is not understood is ignored.
 *
 * @param patience how long the caller will wait for the answer itself before it takes a job
 */
record AsyncPreference(boolean respondAsync, Duration patience) {
    static final Duration LONGEST_WAIT = Duration.ofSeconds(20);

    private static final Pattern WAIT = Pattern.compile("wait\\s*=\\s*\"?(\\d{1,9})\"?");

    static AsyncPreference of(Call call) {
        boolean respondAsync = false;
        long seconds = 0;
        for (String item :
                String.join(",", call.request().getHeaders().getAll("Prefer")).split(",", -1)) {
            String preference = item.replaceFirst(";.*", "").strip().toLowerCase(Locale.ROOT);
            respondAsync |= preference.equals("respond-async");
            Matcher wait = WAIT.matcher(preference);
            if (wait.matches()) {
                seconds = Math.min(Long.parseLong(wait.group(1)), LONGEST_WAIT.toSeconds());
            }
        }
        return new AsyncPreference(respondAsync, Duration.ofSeconds(seconds));
    }
}
