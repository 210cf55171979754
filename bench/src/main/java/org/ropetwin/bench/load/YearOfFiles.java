package org.ropetwin.bench.load;

import static org.ropetwin.bench.load.Results.say;
import static org.ropetwin.bench.load.Results.secondsSince;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A year of a bridge's daily files, simulated at one value a minute, stored with one command. */
final class YearOfFiles {
    private static final LocalDate FIRST_DAY = LocalDate.of(2025, 1, 1);
    private static final int DAYS = 365;
    private static final int MINUTES_A_DAY = 1440;
    private static final String STAY = """
            kind: stay-cable
            simulated: true
            structure: bridge
            length: 96 m
            rope: {construction: locked-coil, diameter: 80 mm, metal-area: 4350 mm2, wires: 211, breaking-load: 6300 kN}
            fatigue: {curve: pren-1993-1-11-locked-coil}
            channels: {T1: {measures: tension, unit: kN}}
            """;

    private YearOfFiles() {}

    static void upload(Server server, Path folder, int stays) throws IOException, InterruptedException {
        List<String> ids = IntStream.rangeClosed(1, stays)
                .mapToObj(i -> String.format(Locale.ROOT, "S%02d", i))
                .toList();
        server.put(
                        "/api/v1/structures/bridge",
                        "{kind: bridge, simulated: true, channels: {air: {measures: temperature, unit: degC}}}")
                .join();
        ids.stream().map(id -> server.define(id, STAY)).toList().forEach(CompletableFuture::join);
        long bytes = write(Files.createDirectories(folder), ids);
        say("%d daily files for %d stays and the air, %.0f MB", DAYS, stays, bytes / 1e6);

        double cpuBefore = server.cpuSeconds();
        long began = System.nanoTime();
        server.command("upload", "--structure", "bridge", folder.toString(), "--zone", "+01:00");
        say(
                "Stored and counted in %.1f s. The service used %.1f s of CPU",
                secondsSince(began), server.cpuSeconds() - cpuBefore);
        for (String id : ids) {
            long samples = server.twin(id).path("samples").asLong();
            if (samples != DAYS * MINUTES_A_DAY) {
                throw new IllegalStateException(id + " has " + samples + " samples");
            }
        }
    }

    /** Each stay follows the air's temperature, with traffic as noise. */
    private static long write(Path folder, List<String> ids) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        String titles =
                ids.stream().map(id -> "," + id + " [kN]").collect(Collectors.joining("", "time,air [degC]", "\n"));
        long bytes = 0;
        for (int day = 0; day < DAYS; day++) {
            LocalDate date = FIRST_DAY.plusDays(day);
            StringBuilder text = new StringBuilder(titles);
            for (int minute = 0; minute < MINUTES_A_DAY; minute++) {
                double air =
                        8 - 9 * Math.cos(2 * Math.PI * day / DAYS) - 4 * Math.cos(2 * Math.PI * minute / MINUTES_A_DAY);
                text.append(date)
                        .append(' ')
                        .append(DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofSecondOfDay(60L * minute)));
                text.append(',').append(Math.rint(100 * air) / 100);
                for (int stay = 0; stay < ids.size(); stay++) {
                    double force = 1800 + 10 * stay - 3 * air + 15 * random.nextGaussian();
                    text.append(',').append(Math.rint(100 * force) / 100);
                }
                text.append('\n');
            }
            Files.writeString(folder.resolve(date + ".csv"), text);
            bytes += text.length();
        }
        return bytes;
    }
}
