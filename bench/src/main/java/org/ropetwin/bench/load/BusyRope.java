package org.ropetwin.bench.load;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ropetwin.core.Times;
import org.ropetwin.ingest.live.payload.BinaryBlock;

/** The one rope that makes the heavy work. Unless another is given, a mooring strand of 1,500 m and 421 wires. */
final class BusyRope {
    private static final long START = Times.parse("start", "2010-01-01");

    private final Server server;
    private final String id;
    private final String path;

    BusyRope(Server server, String id) {
        this(server, id, """
                kind: mooring-line
                simulated: true
                length: 1500 m
                rope: {construction: spiral-strand, diameter: 120 mm, wires: 421, breaking-load: 14000 kN}
                fatigue: {curve: en-1993-1-11-spiral-strand}
                channels: {T: {measures: tension, unit: kN}, air: {measures: temperature, unit: degC}}
                """);
    }

    BusyRope(Server server, String id, String asset) {
        this.server = server;
        this.id = id;
        path = "/api/v1/assets/" + id;
        server.define(id, asset).join();
    }

    /** Sends over MQTT as fast as it is acknowledged, and returns once the twin has it all. */
    void flush(long samples, double rateHz, int block) {
        flush(0, samples, rateHz, block);
    }

    /** The same, for the samples from one number up to another. */
    void flush(long from, long samples, double rateHz, int block) {
        double[] signal = Loggers.signal();
        double[] values = new double[block];
        try (Publisher logger = new Publisher(server.mqttPort, id, Server.TOKEN)) {
            for (long first = from; first < samples; first += block) {
                for (int i = 0; i < block; i++) {
                    values[i] = signal[(int) ((first + i) % signal.length)];
                }
                byte[] payload = BinaryBlock.encode(START + Math.round(first * 1e6 / rateHz), rateHz, values);
                logger.publish("ropetwin/v1/" + id + "/T", payload, null);
            }
            logger.awaitAcks();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
        await(twin -> twin.path("samples").asLong() == samples
                && !twin.path("recounting").asBoolean());
    }

    void recount() {
        tell("{\"type\": \"calibration\", \"channel\": \"T\", \"gain\": 1.02}");
        await(twin -> !twin.path("recounting").asBoolean());
    }

    void inspect(int sites) {
        Random random = new Random(1);
        String findings = IntStream.range(0, sites)
                .mapToObj(site -> "{\"position\": \"" + (1 + site * 1_490.0 / sites) + " m\", \"broken\": "
                        + (1 + random.nextInt(3)) + "}")
                .collect(Collectors.joining(", "));
        tell("{\"type\": \"inspection\", \"time\": \"2020-01-01\", \"method\": \"magnetic\", \"findings\": [" + findings
                + "]}");
        await(twin -> twin.at("/strength/state").asText().equals("solved"));
    }

    /** Tension and temperature in a CSV file. Gives the seconds that the request took. */
    double upload(int rows, Duration step) {
        double[] signal = Loggers.signal();
        StringBuilder csv = new StringBuilder("time,T,air\n");
        for (int row = 0; row < rows; row++) {
            csv.append(String.format(
                    Locale.ROOT,
                    "%s,%.2f,%.1f%n",
                    Times.text(START + row * step.toNanos() / 1_000),
                    signal[row],
                    10 + 8 * Math.sin(row / 23.0)));
        }
        long began = System.nanoTime();
        server.post(path + "/files?name=log.csv", csv.toString()).join();
        return Results.secondsSince(began);
    }

    /** Asks as a job, and gives the shares of progress that were seen. */
    List<Double> tryAnotherCurve() {
        return server.job(path + "/what-if", "{\"fatigue\": {\"curve\": \"pren-1993-1-11-locked-coil\"}}");
    }

    private void tell(String statement) {
        server.post(path + "/events", statement).join();
    }

    private void await(Predicate<JsonNode> done) {
        while (!done.test(server.twin(id))) {
            LockSupport.parkNanos(250_000_000);
        }
    }
}
