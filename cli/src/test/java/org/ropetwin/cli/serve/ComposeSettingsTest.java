package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Documents;
import org.ropetwin.testing.Outside;

class ComposeSettingsTest {
    private final Path deploy = Outside.root().resolve("deploy");

    private ServiceSettings settingsFrom(String... files) {
        Map<String, String> environment = new HashMap<>();
        for (String file : files) {
            Documents.read(deploy.resolve(file))
                    .at("/services/ropetwin/environment")
                    .properties()
                    .forEach(entry -> environment.put(
                            entry.getKey(),
                            entry.getValue().asText().replaceAll("\\$\\{.*}", "a-value-for-this-test-only")));
        }
        return new Configuration(deploy.resolve("compose/ropetwin.yaml"), environment)
                .read(top -> ServiceSettings.read(top, Path.of("data"), false));
    }

    @Test
    void aNewSiteRunsTheEmbeddedKafka() {
        ServiceSettings settings = settingsFrom("compose.yaml");
        assertThat(settings.kafka.servers()).isNull();
        assertThat(settings.influx).isNotNull();
        assertThat(settings.bridges).hasSize(1);
        assertThat(settings.targets).hasSize(1);
    }

    @Test
    void anOlderSiteStaysOnItsBroker() {
        ServiceSettings settings = settingsFrom("compose.yaml", "compose.outside-kafka.yaml");
        assertThat(settings.kafka.servers()).isEqualTo("kafka:9092");
        assertThat(settings.kafka.layout().replicas()).isEqualTo(1);
    }
}
