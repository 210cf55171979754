package org.ropetwin.core.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ropetwin.testing.Outside;

class EvidenceTest {
    private static final Pattern KEY = Pattern.compile("\\.with\\(\\s*\"(\\w+)\",");

    @Test
    void everyKeyThatARuleGivesHasATitle() throws IOException {
        List<String> keys = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Outside.root().resolve("twin/core/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String source = Files.readString(file);
                if (source.contains("Detail") && !source.contains("KeyShape")) {
                    KEY.matcher(source).results().forEach(found -> keys.add(found.group(1)));
                }
            }
        }
        assertThat(keys).hasSizeGreaterThan(80).allMatch(Evidence::isListed);
    }

    private static List<Panel.Column> columns(String rule, Map<String, Value> evidence) {
        return Evidence.of(new Alert(
                        "a~1",
                        "a",
                        rule,
                        "rope",
                        Severity.WARNING,
                        Alert.State.UNACKNOWLEDGED,
                        true,
                        false,
                        "",
                        null,
                        "",
                        "",
                        evidence,
                        null,
                        null,
                        1,
                        true,
                        List.of()))
                .columns();
    }

    @Test
    void aKeyMeansWhatItsRuleMeansByIt() {
        assertThat(columns("residual-strength", Map.of("ratio", Value.of(0.9), "damageVersion", Value.of("abc"))))
                .containsExactly(new Panel.Column("ratio", "Strength left", "1"));
        assertThat(columns("above-design", Map.of("ratio", Value.of(2.0))))
                .containsExactly(new Panel.Column("ratio", "Measured over design", null));
        assertThat(columns("new", Map.of("longestDwellSeconds", Value.of(2.0))))
                .containsExactly(new Panel.Column("longestDwellSeconds", "Longest dwell", "s"));
    }
}
