package org.ropetwin.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.backup.copy.BackupSettings;
import org.ropetwin.cli.backup.copy.BackupSource;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Spelling;
import org.ropetwin.dashboard.Dashboard;
import org.ropetwin.dashboard.access.OidcSettings;
import org.ropetwin.dashboard.history.InfluxSettings;
import org.ropetwin.dashboard.notify.Heartbeat;
import org.ropetwin.dashboard.notify.Target;
import org.ropetwin.ingest.live.bridge.BridgeSpec;

/** All that the configuration says, checked before anything starts. */
public final class ServiceSettings {
    enum Role {
        INGEST,
        TWIN,
        DASHBOARD
    }

    private static final Pattern SIZE = Pattern.compile("(\\d{1,6}) ?([KMGT])iB");

    final Path data;
    final String host;
    final int httpPort;
    final int mqttPort;
    final Set<Role> roles;
    final @Nullable String adminToken;
    final @Nullable OidcSettings oidc;
    final String logLevel;
    private final @Nullable String publicUrl;
    final Dashboard.@Nullable Tls tls;
    final Dashboard.Limits limits;
    final long freeDiskBytes;
    final KafkaSettings kafka;
    final ArchiveChoice archive;
    final @Nullable InfluxSettings influx;
    final List<Target> targets;
    final Heartbeat.@Nullable Schedule heartbeat;
    final List<BridgeSpec> bridges;
    final BackupSource backupSource;
    final @Nullable BackupSettings backup;
    final boolean rebuildHistory;

    /** {@code data} is the folder if the configuration names none. */
    static ServiceSettings read(Fields top, Path data, boolean rebuildHistory) {
        return new ServiceSettings(top, data, rebuildHistory);
    }

    private ServiceSettings(Fields top, Path usualData, boolean rebuildHistory) {
        top.allow(
                "data",
                "host",
                "roles",
                "admin-token",
                "oidc",
                "public-url",
                "log-level",
                "http",
                "mqtt",
                "tls",
                "limits",
                "kafka",
                "retention",
                "archive",
                "influx",
                "notify",
                "heartbeat",
                "backup",
                "bridges");
        data = top.optionalText("data")
                .map(Path::of)
                .orElse(usualData)
                .toAbsolutePath()
                .normalize();
        host = top.optionalText("host").orElse("127.0.0.1");
        httpPort = KafkaSettings.number(top.section("http").allow("port"), "port", 8080, 0, 65_535);
        mqttPort = KafkaSettings.number(top.section("mqtt").allow("port"), "port", 1883, 0, 65_535);
        roles = roles(top);
        adminToken = top.optionalText("admin-token").orElse(null);
        publicUrl = top.optionalText("public-url")
                .map(url -> url.strip().replaceFirst("/+$", ""))
                .orElse(null);
        if (publicUrl != null && !publicUrl.matches("https?://[^\\s/?#@]+(/[^\\s?#]*)?")) {
            throw top.error(
                    "public-url",
                    "must be the address at which people reach the dashboard, such as https://ropetwin.example.org");
        }
        oidc = OidcSettings.read(top.section("oidc"), publicUrl);
        logLevel = top.has("log-level") ? top.oneOf("log-level", List.of("warn", "info", "debug")) : "info";
        Fields secure = top.section("tls").allow("certificate", "key");
        tls = secure.keys().isEmpty()
                ? null
                : new Dashboard.Tls(Path.of(secure.text("certificate")), Path.of(secure.text("key")));
        Fields limit = top.section("limits").allow("body", "upload", "requests-per-second", "free-disk");
        Dashboard.Limits usual = Dashboard.Limits.DEFAULT;
        limits = new Dashboard.Limits(
                bytes(limit, "body", usual.bodyBytes()),
                bytes(limit, "upload", usual.uploadBytes()),
                KafkaSettings.number(limit, "requests-per-second", usual.requestsPerSecond(), 1, 100_000_000));
        if (limits.bodyBytes() > 1 << 30) {
            throw limit.error("body", "may be 1 GiB at most, since a body is held in memory");
        }
        freeDiskBytes = bytes(limit, "free-disk", 256 << 20);
        kafka = KafkaSettings.read(top.section("kafka"), top.section("retention"));
        if (kafka.servers() == null && roles.size() < Role.values().length) {
            throw top.error(
                    "roles",
                    "the embedded Kafka serves one instance, which must have every role. Give --kafka to split them");
        }
        archive = ArchiveChoice.read(top.section("archive"), kafka.servers() == null, System.getenv());
        influx = top.section("influx").keys().isEmpty() ? null : InfluxSettings.read(top.section("influx"));
        targets = Target.read(top.section("notify"));
        heartbeat =
                top.section("heartbeat").keys().isEmpty() ? null : Heartbeat.Schedule.read(top.section("heartbeat"));
        bridges = BridgeSpec.readAll(top);
        backupSource = BackupSource.of(top, freeDiskBytes);
        backup = BackupSettings.read(top.section("backup"), data, backupSource);
        this.rebuildHistory = rebuildHistory;
        if (rebuildHistory && !roles.contains(Role.DASHBOARD)) {
            throw top.error("roles", "--rebuild-history needs the dashboard role, which writes the history");
        }
    }

    public Path data() {
        return data;
    }

    /** For links that leave the service. */
    String publicUrl() {
        return publicUrl != null
                ? publicUrl
                : (tls == null ? "http://" : "https://")
                        + (host.equals("0.0.0.0") || host.contains(":") ? "localhost" : host) + ":" + httpPort;
    }

    private static Set<Role> roles(Fields top) {
        if (!top.has("roles")) {
            return EnumSet.allOf(Role.class);
        }
        List<String> known = Arrays.stream(Role.values()).map(Fields::word).toList();
        List<String> given = top.node().path("roles").isArray()
                ? top.list("roles").stream().map(JsonNode::asText).toList()
                : List.of(top.text("roles").split(",", -1));
        Set<Role> roles = EnumSet.noneOf(Role.class);
        for (String role : given) {
            if (!known.contains(role.strip())) {
                throw top.error("roles", "'" + role + "' is not a role. " + Spelling.suggest(role, known));
            }
            roles.add(Role.valueOf(role.strip().toUpperCase(Locale.ROOT)));
        }
        if (roles.isEmpty()) {
            throw top.error("roles", "name at least one of " + String.join(", ", known));
        }
        return roles;
    }

    private static long bytes(Fields fields, String key, long otherwise) {
        if (!fields.has(key)) {
            return otherwise;
        }
        Matcher size = SIZE.matcher(fields.text(key).strip());
        if (!size.matches() || Long.parseLong(size.group(1)) == 0) {
            throw fields.error(
                    key, "must be a size in KiB, MiB, GiB or TiB, such as 16 MiB, but is " + fields.text(key));
        }
        return Long.parseLong(size.group(1)) << (10 * (1 + "KMGT".indexOf(size.group(2))));
    }

    Dashboard.Serves serves() {
        if (roles.contains(Role.INGEST)) {
            return roles.contains(Role.DASHBOARD) ? Dashboard.Serves.ALL : Dashboard.Serves.INGEST;
        }
        return roles.contains(Role.DASHBOARD) ? Dashboard.Serves.DASHBOARD : Dashboard.Serves.HEALTH;
    }
}
