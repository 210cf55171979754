package org.ropetwin.bench.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;

/** The times for which the service's JVM stood still, from its own log. */
final class Pauses {
    private static final Pattern PAUSE = Pattern.compile("\\[(\\d+)ms] Safepoint \"(\\w+)\".* Total: (\\d+) ns");

    private final Path log;

    Pauses(Path log) {
        this.log = log;
    }

    /** The service's environment that makes it write the log. */
    Map<String, String> settings() {
        return Map.of(
                "ROPETWIN_JAVA_OPTS",
                System.getenv().getOrDefault("ROPETWIN_JAVA_OPTS", "") + " -Xlog:safepoint:file=" + log
                        + ":timemillis:filecount=0");
    }

    void show(Instant since) throws IOException {
        double[] millis = PAUSE.matcher(Files.readString(log))
                .results()
                .filter(pause -> Long.parseLong(pause.group(1)) >= since.toEpochMilli())
                .mapToDouble(pause -> Long.parseLong(pause.group(3)) / 1e6)
                .toArray();
        Results.spread("Pauses of the JVM", millis);
        Results.say(
                "Pauses over 100 ms: %d",
                Arrays.stream(millis).filter(pause -> pause > 100).count());
    }
}
