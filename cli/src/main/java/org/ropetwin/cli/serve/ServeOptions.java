package org.ropetwin.cli.serve;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a command that runs the service. */
public final class ServeOptions {
    @Mixin
    private DataOptions where = new DataOptions();

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Where to listen. Default: 127.0.0.1, this machine only.")
    private @Nullable String host;

    @Option(names = "--port", paramLabel = "PORT", description = "For HTTP. Default: 8080. With 0, any that is free.")
    private @Nullable Integer port;

    @Option(
            names = "--mqtt-port",
            paramLabel = "PORT",
            description = "For MQTT. Default: 1883. With 0, any that is free.")
    private @Nullable Integer mqttPort;

    @Option(
            names = "--kafka",
            paramLabel = "HOSTS",
            description = "Use this Kafka cluster (host:port,...) in place of the embedded one.")
    private @Nullable String kafka;

    @Option(names = "--influx", paramLabel = "URL", description = "Keep history in this InfluxDB in place of SQLite.")
    private @Nullable String influx;

    @Option(
            names = "--roles",
            paramLabel = "ROLE",
            split = ",",
            description = "With --kafka, run only some of ingest, twin and dashboard.")
    private @Nullable List<String> roles;

    @Option(names = "--rebuild-history", description = "Write the history again from the start of Kafka's log.")
    private boolean rebuildHistory;

    public ServiceSettings settings() {
        return settings(DataOptions.DEFAULT);
    }

    /** With {@code data} as the folder if the user names none. */
    public ServiceSettings settings(Path data) {
        return where.configuration()
                .set("host", host)
                .set("http.port", port)
                .set("mqtt.port", mqttPort)
                .set("kafka.servers", kafka)
                .set("influx.url", influx)
                .set("roles", roles == null ? null : String.join(",", roles))
                .read(top -> ServiceSettings.read(top, data, rebuildHistory));
    }
}
