package org.ropetwin.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttSecurityException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.BridgeView;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.ingest.live.payload.BinaryBlock;
import org.ropetwin.mechanics.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Defines the simulated assets, fills in their recent history, then publishes every second over MQTT as a logger would. */
final class Simulator implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Simulator.class);
    private static final long HISTORY = 12 * Times.HOUR;
    private static final int LARGEST_BLOCK = 14_400;
    private static final int LARGEST_JSON_BLOCK = 100;
    private static final long PATIENCE_MILLIS = 60_000;

    private final Fleet fleet;
    private final List<String> ids = new ArrayList<>();
    private final CountDownLatch stop = new CountDownLatch(1);

    /** The time of the next sample to send, for each sensor. */
    private final Map<Sensor, Long> next = new LinkedHashMap<>();

    /** Assets from an earlier run stay as they are. */
    Simulator(Fleet fleet) {
        this.fleet = fleet;
        fleet.catchUp().join();
        Map<String, Event.Statement> missing = new LinkedHashMap<>();
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        for (String yaml : Stream.of(
                        SimulatedBridge.definitions(),
                        SimulatedOldBridge.definitions(),
                        SimulatedFloater.definitions(),
                        SimulatedOldMooring.definitions(today))
                .flatMap(List::stream)
                .toList()) {
            JsonNode definition = AssetFile.tree(yaml.getBytes(UTF_8), "demo");
            String id = AssetFile.parse(definition).id();
            ids.add(id);
            Asset existing = fleet.asset(id).orElse(null);
            if (existing == null) {
                missing.put(id, Event.Statement.define("demo", definition));
            } else if (!existing.simulated()) {
                throw new BadInputException(
                        id
                                + " is already defined here and is not simulated, so the demo will not add made-up readings to it. Give another --data");
            }
        }
        Map.of(
                        SimulatedBridge.NAME,
                        SimulatedBridge.DEFINITION,
                        SimulatedOldBridge.NAME,
                        SimulatedOldBridge.DEFINITION,
                        SimulatedFloater.NAME,
                        SimulatedFloater.DEFINITION)
                .forEach((name, yaml) -> {
                    ids.add(Structures.key(name));
                    if (fleet.asset(Structures.key(name)).isEmpty()) {
                        missing.put(
                                Structures.key(name),
                                Event.Statement.define(
                                        "demo",
                                        Structures.definition(name, AssetFile.tree(yaml.getBytes(UTF_8), "demo"))));
                    }
                });
        if (!missing.isEmpty()) {
            fleet.submitAll(missing).join().forEach(Simulator::requireTaken);
        }
        Map<CompletableFuture<Reply>, String> stated = new LinkedHashMap<>();
        for (String id : missing.keySet()) {
            for (String yaml : Stream.concat(
                            SimulatedOldMooring.statements(id, today).stream(),
                            SimulatedOldBridge.statements(id, today).stream())
                    .toList()) {
                stated.put(
                        fleet.submit(id, Event.Statement.of("demo", AssetFile.tree(yaml.getBytes(UTF_8), "demo"))), id);
            }
        }
        stated.forEach((reply, id) -> requireTaken(id, reply.join()));
    }

    private static void requireTaken(String id, Reply reply) {
        if (reply.problem() != null) {
            throw new IllegalStateException(id + ": " + reply.problem());
        }
    }

    List<String> assets() {
        return ids;
    }

    /** The first stay that is still whole; empty once earlier runs have damaged them all. */
    Optional<String> stayToBreak() {
        Set<String> whole = fleet.summaries().stream()
                .filter(summary -> summary.strengthState() == StrengthState.INTACT)
                .map(Summary::asset)
                .collect(Collectors.toSet());
        return SimulatedBridge.BREAKING_ORDER.stream().filter(whole::contains).findFirst();
    }

    void start(String mqttUrl, String token, @Nullable String stayToBreak) {
        Thread thread = new Thread(() -> run(mqttUrl, token, stayToBreak), "simulator");
        thread.setDaemon(true);
        thread.start();
    }

    private void plan(@Nullable String stayToBreak) {
        long now = Times.micros(Instant.now());
        Weather weather = new Weather(Times.seconds(now));
        List<Sensor> sensors = new ArrayList<>(SimulatedBridge.sensors(weather, HISTORY));
        sensors.addAll(new SimulatedFloater(weather).sensors());
        sensors.add(SimulatedOldMooring.sensor());
        BridgeView river = fleet.ask(Structures.key(SimulatedOldBridge.NAME), new Question.Structure(Question.When.NOW))
                .join()
                .bridge();
        sensors.addAll(new SimulatedOldBridge(
                        river == null
                                ? LocalDate.now(ZoneOffset.UTC)
                                : SimulatedOldBridge.firstRun(river.referenceFrom()))
                .sensors());
        if (stayToBreak != null) {
            sensors.add(SimulatedBridge.breaks(stayToBreak, weather));
        }
        Map<String, Long> lastHeld = new HashMap<>();
        for (String id : ids) {
            for (TwinView.ChannelView channel : channels(id)) {
                if (channel.last() != null) {
                    lastHeld.put(id + "/" + channel.name(), Times.parse("last", channel.last()));
                }
            }
        }
        for (Sensor sensor : sensors) {
            long after = Math.max(
                    now - sensor.historyMicros(), lastHeld.getOrDefault(sensor.asset() + "/" + sensor.channel(), 0L));
            next.put(sensor, (after / sensor.periodMicros() + 1) * sensor.periodMicros());
        }
    }

    private List<TwinView.ChannelView> channels(String id) {
        return Structures.isKey(id)
                ? fleet.ask(id, new Question.Structure(Question.When.NOW))
                        .join()
                        .channels()
                : fleet.ask(id, Question.present()).join().channels();
    }

    private void run(String mqttUrl, String token, @Nullable String stayToBreak) {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setUserName("demo");
        options.setPassword(token.toCharArray());
        options.setMaxInflight(1000);
        try {
            plan(stayToBreak);
            MqttAsyncClient client = new MqttAsyncClient(mqttUrl, "ropetwin-demo", new MemoryPersistence());
            do {
                try {
                    if (!client.isConnected()) {
                        client.connect(options).waitForCompletion(PATIENCE_MILLIS);
                    }
                    publishUpTo(client, Times.micros(Instant.now()));
                } catch (MqttSecurityException e) {
                    throw e;
                } catch (MqttException e) {
                    LOG.debug("The simulator tries again", e);
                }
            } while (!stop.await(1000 - System.currentTimeMillis() % 1000, TimeUnit.MILLISECONDS));
        } catch (MqttException | RuntimeException e) {
            if (stop.getCount() > 0) {
                LOG.error("The simulator has stopped: {}", e.toString());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void publishUpTo(MqttAsyncClient client, long now) throws MqttException {
        Map<Sensor, Long> reached = new HashMap<>();
        List<IMqttToken> sent = new ArrayList<>();
        for (Map.Entry<Sensor, Long> entry : next.entrySet()) {
            Sensor sensor = entry.getKey();
            long period = sensor.periodMicros();
            // After the machine has slept, the gap stays a gap.
            long time = Math.max(
                    entry.getValue(), (now - HISTORY - Math.max(HISTORY, sensor.historyMicros())) / period * period);
            long until = Math.min(now, sensor.endMicros());
            while (time <= until && wanted(sensor)) {
                int count = (int) Math.min(LARGEST_BLOCK, (until - time) / period + 1);
                double[] values = sensor.read(time, count);
                byte[] payload = count > LARGEST_JSON_BLOCK
                        ? BinaryBlock.encode(time, sensor.rateHz(), values)
                        : Json.bytes(Map.of("time", Times.text(time), "rateHz", sensor.rateHz(), "values", values));
                sent.add(client.publish("ropetwin/v1/" + sensor.asset() + "/" + sensor.channel(), payload, 1, false));
                time += count * period;
            }
            reached.put(sensor, time);
        }
        for (IMqttToken message : sent) {
            message.waitForCompletion(PATIENCE_MILLIS);
        }
        next.putAll(reached);
    }

    /** A visitor may retire an asset, or put a real one in its place. */
    private boolean wanted(Sensor sensor) {
        return !fleet.retired(sensor.asset())
                && fleet.asset(sensor.asset())
                        .filter(asset -> asset.simulated() && asset.channels().containsKey(sensor.channel()))
                        .isPresent();
    }

    @Override
    public void close() {
        stop.countDown();
    }
}
