package org.ropetwin.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.ReadSummary;

/** One channel of a history, read whole. */
public record Read(long[] times, double[] values, ReadSummary summary) {
    /** Options are written {@code name=value}. The channel is {@code tension} unless {@code channel=} names another. */
    static Read of(List<Path> files, String... options) {
        ReadOptions given = options(options);
        try (LoadHistory history = LoadHistory.open(files, given)) {
            LongStream.Builder times = LongStream.builder();
            DoubleStream.Builder values = DoubleStream.builder();
            FileColumn column = history.channel(Objects.requireNonNullElse(given.get("channel"), "tension"));
            ReadSummary summary = history.read(List.of(column), (ignored, block) -> {
                assertThat(block.size()).isBetween(1, 4096);
                Arrays.stream(block.times()).forEach(times);
                Arrays.stream(block.values()).forEach(values);
            });
            return new Read(times.build().toArray(), values.build().toArray(), summary);
        }
    }

    static Read of(Path file, String... options) {
        return of(List.of(file), options);
    }

    public static ReadOptions options(String... options) {
        return ReadOptions.of(Arrays.stream(options)
                .map(option -> option.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    static Path write(Path file, byte[] bytes) {
        try {
            Files.createDirectories(file.getParent());
            return Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path write(Path file, String text) {
        return write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    static long micros(String instant) {
        return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.parse(instant));
    }

    ReadSummary.Channel channel() {
        return summary.channels().get(0);
    }

    String warnings() {
        return String.join("\n", summary.warnings());
    }
}
