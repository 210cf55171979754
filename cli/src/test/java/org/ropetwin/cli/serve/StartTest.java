package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.cli.Run;
import org.ropetwin.stream.archive.Bucket;

/** What is checked before anything starts. */
class StartTest {
    @TempDir
    Path folder;

    private ServiceSettings settings(String file, Map<String, String> environment, Integer portOption)
            throws IOException {
        return new Configuration(Files.writeString(folder.resolve("ropetwin.yaml"), file), environment)
                .set("http.port", portOption)
                .read(top -> ServiceSettings.read(top, folder, false));
    }

    @Test
    void theDefaultsAreSafe() throws IOException {
        ServiceSettings settings = settings("{}", Map.of(), null);
        assertThat(settings.host).isEqualTo("127.0.0.1");
        assertThat(List.of(settings.httpPort, settings.mqttPort)).containsExactly(8080, 1883);
        assertThat(settings.kafka.fsync()).isTrue();
        assertThat(settings.kafka.layout().keepEvents()).isNull();
        assertThat(settings.kafka.layout().keepNewEvents()).isEqualTo(Duration.ofDays(7));
    }

    @Test
    void aNewLogCanBeKeptForEver() throws IOException {
        ServiceSettings settings = settings("retention: {events: forever}", Map.of(), null);
        assertThat(settings.kafka.layout().keepNewEvents()).isNull();
    }

    @Test
    void theCommandLineBeatsTheEnvironmentWhichBeatsTheFile() throws IOException {
        ServiceSettings settings = settings(
                """
                http: {port: 1}
                mqtt: {port: 2}
                admin-token: "a-${SECRET}"
                limits: {body: 2 MiB}
                retention: {events: 400 days}
                kafka: {servers: "k:9092", client: {security.protocol: SSL}}
                """,
                Map.of(
                        "ROPETWIN_HTTP_PORT",
                        "3",
                        "ROPETWIN_MQTT_PORT",
                        "4",
                        "SECRET",
                        "b$1",
                        "ROPETWIN_ROLES",
                        "twin",
                        "ROPETWIN_KAFKA_CLIENT_SASL_MECHANISM",
                        "PLAIN"),
                5);
        assertThat(List.of(settings.httpPort, settings.mqttPort)).containsExactly(5, 4);
        assertThat(settings.adminToken).isEqualTo("a-b$1");
        assertThat(settings.roles).containsExactly(ServiceSettings.Role.TWIN);
        assertThat(settings.limits.bodyBytes()).isEqualTo(2 * 1024 * 1024);
        assertThat(settings.kafka.layout().keepEvents()).isEqualTo(Duration.ofDays(400));
        assertThat(settings.kafka.client()).isEqualTo(Map.of("security.protocol", "SSL", "sasl.mechanism", "PLAIN"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "retension: {}|retention",
                "http: {port: 70000}|http.port: must be from 0 to 65535",
                "roles: [twin]|Give --kafka",
                "roles: [twins]|is not a role",
                "tls: {key: k.pem}|tls.certificate: is missing",
                "limits: {body: 16}|limits.body: must be a size",
                "retention: {events: 5 min}|1 day or more",
                "archive: {after: soon}|archive.after: must be a time such as 7 days, or 0, or never",
                "archive: {after: -1 h}|archive.after",
                "archive: {folder: a, s3: {bucket: b}}|archive.folder: the archive has one place",
                "archive: {s3: {bucket: 's3://ropes/a'}}|archive.s3.bucket: must be the bucket's name alone",
                "archive: {s3: {bucket: ropes, endpoint: 's3:8333'}}|archive.s3.endpoint",
                "archive: {s3: {bucket: ropes, region: r, access-key: a}}|archive.s3.secret-key: is missing",
                "{archive: {after: 1 h}, kafka: {servers: 'k:1'}}|Set archive.s3 or archive.folder",
                "kafka: {servers: kafka}|must be like",
                "kafka: {servers: 'k:1', client: {acks: 1}}|cannot be changed",
                "kafka: {servers: 'k:1', client: {sasl.mechansm: PLAIN}}|sasl.mechanism",
                "backup: {every: 6 h}|backup.folder: is needed",
                "backup: {folder: b, every: 2 years}|backup.every",
                "backup: {folder: b, keep: 0}|backup.keep",
                "{data: d, backup: {folder: d/b}}|outside the data folder",
                "{kafka: {servers: 'k:1'}, backup: {folder: b}}|embedded Kafka only",
                "admin-token: '${NOWHERE}'|not set in the environment"
            })
    void aMistakeIsNamedWithItsFile(String file, String message) {
        assertThatThrownBy(() -> settings(file, Map.of(), null))
                .hasMessageContaining("ropetwin.yaml")
                .hasMessageContaining(message);
    }

    @Test
    void aBucketCanBeNamedByVariablesAlone() throws IOException {
        Map<String, String> variables = Map.of(
                "ROPETWIN_ARCHIVE_AFTER", "never",
                "ROPETWIN_ARCHIVE_S3_BUCKET", "ropes",
                "ROPETWIN_ARCHIVE_S3_PREFIX", "/site/",
                "AWS_REGION", "eu-west-1",
                "AWS_ACCESS_KEY_ID", "id",
                "AWS_SECRET_ACCESS_KEY", "secret");
        ArchiveChoice choice = new Configuration(null, variables)
                .read(top -> ArchiveChoice.read(top.section("archive"), true, variables));
        assertThat(choice)
                .isEqualTo(new ArchiveChoice(
                        null, new Bucket("ropes", "site/", null, "eu-west-1", "id", "secret", null), null));
        assertThat(choice.toString()).doesNotContain("secret");
        assertThat(settings("{}", Map.of(), null).archive.after()).isEqualTo(Duration.ofDays(7));
        assertThat(settings("archive: {after: 0}", Map.of(), null).archive.after())
                .isZero();
    }

    @Test
    void aMistakeInTheEnvironmentNamesTheVariable() {
        assertThatThrownBy(() -> settings("{}", Map.of("ROPETWIN_MQTT_PORT", "tcp://x"), null))
                .hasMessageContaining("set by ROPETWIN_MQTT_PORT");
    }

    @Test
    void aBusyPortIsOneLine() throws IOException {
        try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Run run = Run.ropetwin("serve", "--data", folder, "--port", 0, "--mqtt-port", busy.getLocalPort());
            assertThat(run.exit()).isEqualTo(2);
            assertThat(run.err())
                    .contains("port " + busy.getLocalPort(), "--mqtt-port")
                    .hasLineCount(1);
        }
    }

    @Test
    void aNewerFormatIsRefusedUntouched() throws IOException {
        Files.writeString(folder.resolve("format"), "ropetwin data format 99\n");
        Run run = Run.ropetwin("serve", "--data", folder, "--port", 0, "--mqtt-port", 0);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("format 99", "newer release").hasLineCount(1);
        assertThat(folder.toFile().list()).containsExactly("format");
    }

    @Test
    void anotherProgramsFolderIsLeftAlone() throws IOException {
        Path theirs = Files.writeString(
                Files.createDirectory(folder.resolve("scratch")).resolve("notes.txt"), "mine");
        assertThat(Run.ropetwin("serve", "--data", folder, "--port", 0, "--mqtt-port", 0)
                        .err())
                .contains("not a ropetwin data folder");
        assertThat(theirs).hasContent("mine");
    }

    @Test
    void aFolderWhoseKafkaIsElsewhereDoesNotBecomeAnEmptyFleet() throws IOException {
        Files.writeString(folder.resolve("format"), "ropetwin data format 7\n");
        Files.createDirectories(folder.resolve("state/log-of-another-kafka"));

        Run run = Run.ropetwin("serve", "--data", folder, "--port", 0, "--mqtt-port", 0);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err())
                .contains("kafka.servers", "restore a backup", "compose.outside-kafka.yaml")
                .hasLineCount(1);
        assertThat(folder.resolve("kafka")).doesNotExist();
    }

    @Test
    void aFullDiskIsOneLine() throws IOException {
        Path config = Files.writeString(folder.resolve("ropetwin.yaml"), "limits: {free-disk: 999999 TiB}");
        Run run = Run.ropetwin("serve", "--config", config, "--data", folder, "--port", 0, "--mqtt-port", 0);
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.err()).contains("is full").hasLineCount(1);
    }

    @Test
    void readingsAreHeldOnlyWhileTheDiskIsFull() throws IOException {
        AtomicLong free = new AtomicLong(5);
        List<String> holds = new CopyOnWriteArrayList<>();
        try (DiskWatch watch = new DiskWatch(folder, 10, free::get)) {
            watch.start(holds::add);
            await().until(() -> holds.size() == 1);
            free.set(20);
            await().until(() -> holds.size() == 2);
        }
        assertThat(holds.get(0)).contains("disk is full");
        assertThat(holds.get(1)).isNull();
    }
}
