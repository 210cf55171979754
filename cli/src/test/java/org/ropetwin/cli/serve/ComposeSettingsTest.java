package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Documents;
import org.ropetwin.testing.Outside;

class ComposeSettingsTest {
    @Test
    void theServiceAcceptsWhatTheComposeFileGivesIt() {
        Path deploy = Outside.root().resolve("deploy");
        Map<String, String> environment = new HashMap<>();
        Documents.read(deploy.resolve("compose.yaml"))
                .at("/services/ropetwin/environment")
                .fieldNames()
                .forEachRemaining(name -> environment.put(name, "a-value-for-this-test-only"));
        ServiceSettings settings = new Configuration(deploy.resolve("compose/ropetwin.yaml"), environment)
                .read(top -> ServiceSettings.read(top, Path.of("data"), false));
        assertThat(settings.kafka.servers()).isEqualTo("kafka:9092");
        assertThat(settings.influx).isNotNull();
        assertThat(settings.bridges).hasSize(1);
        assertThat(settings.targets).hasSize(1);
    }
}
