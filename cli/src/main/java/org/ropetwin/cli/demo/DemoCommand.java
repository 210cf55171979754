package org.ropetwin.cli.demo;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.output.Output;
import org.ropetwin.cli.serve.ServeOptions;
import org.ropetwin.cli.serve.Service;
import org.ropetwin.cli.serve.ServiceSettings;
import org.ropetwin.dashboard.access.Role;
import org.ropetwin.ingest.live.intake.Intake;
import org.ropetwin.ingest.live.intake.Sender;
import org.ropetwin.ingest.live.mqtt.MqttEndpoint;
import org.ropetwin.mechanics.BadInputException;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = {
            "Run the service with simulated bridges and a floater in a storm, and a buoy twelve years in service.",
            "Without --data it uses a temporary folder, which is removed when it stops."
        })
public final class DemoCommand implements Runnable {
    record Started(
            String url,
            String mqtt,
            String data,
            String signIn,
            @Nullable String breaks) {}

    private static final String SENSOR_TOKEN = "demo-sensors";

    @Mixin
    private ServeOptions options = new ServeOptions();

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        Path temporary = temporaryFolder();
        try {
            ServiceSettings settings = options.settings(temporary);
            try (Service service = Service.start(settings)) {
                run(service, settings.data(), temporary);
            }
        } finally {
            remove(temporary);
        }
    }

    private void run(Service service, Path data, Path temporary) {
        String mqtt = service.mqttUrl();
        if (mqtt == null) {
            throw new BadInputException("roles: the demo needs the ingest role");
        }
        try (Simulator simulator = new Simulator(service.fleet());
                MqttEndpoint plain = mqtt.startsWith("ssl:") ? plainEndpoint(service) : null) {
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(
                            () -> {
                                simulator.close();
                                service.close();
                                remove(temporary);
                            },
                            "demo-stop"));
            String signIn = service.access()
                    .firstToken()
                    .orElseGet(() -> service.access().renewSignIn("sign-in"));
            service.access().revoke(SENSOR_TOKEN);
            String sensorToken = service.access().issue(SENSOR_TOKEN, Role.SENSOR, simulator.assets(), "demo");
            Started started = new Started(
                    service.url(),
                    mqtt,
                    data.toString(),
                    service.url() + "/#token=" + signIn,
                    simulator.stayToBreak().orElse(null));
            simulator.start(plain == null ? mqtt : "tcp://127.0.0.1:" + plain.port(), sensorToken, started.breaks());
            output.print(started, out -> {
                out.println("The ropetwin demo is ready. Ctrl-C stops it. All its data is simulated.");
                out.println("  Sign in  " + started.signIn());
                out.println("  MQTT     " + started.mqtt());
                out.println(
                        "  Data     " + started.data() + (data.equals(temporary) ? " (removed when it stops)" : ""));
                out.println(
                        "A storm is coming in. "
                                + (started.breaks() == null
                                        ? "Earlier runs have already damaged the stays."
                                        : "Watch " + started.breaks()
                                                + ": within a minute wires break, its strength falls and a discard alert appears."));
                out.println("After " + SimulatedFloater.LOST_AFTER_SECONDS / 60 + " minutes " + SimulatedFloater.NAME
                        + " loses " + SimulatedFloater.LOST + ", whose load cell is dead. Only its position can tell.");
                out.println("On " + SimulatedOldBridge.NAME
                        + ", river-5 has shed load to its neighbours and the damper of river-16 has failed.");
                out.println("For a whole life, see buoy-line-1: twelve years in service, three of them measured.");
            });
            service.runUntilStopped();
        }
    }

    /** The service's certificate is for its public name, which the simulator may not be able to reach or trust. */
    private static MqttEndpoint plainEndpoint(Service service) {
        return MqttEndpoint.start(
                new MqttEndpoint.Settings("127.0.0.1", 0, null, null),
                new Intake(service.fleet()),
                secret -> service.access()
                        .check(secret)
                        .filter(grant -> grant.name().equals(SENSOR_TOKEN))
                        .map(grant -> new Sender(grant.name(), grant::maySend)));
    }

    private static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("ropetwin-demo-").toAbsolutePath().normalize();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static synchronized void remove(Path folder) {
        if (!Files.exists(folder)) {
            return;
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException | UncheckedIOException e) {
            LoggerFactory.getLogger(DemoCommand.class).warn("Could not remove {}: {}", folder, e.toString());
        }
    }
}
