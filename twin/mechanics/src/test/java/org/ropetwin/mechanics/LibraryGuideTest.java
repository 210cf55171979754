package org.ropetwin.mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.testing.Outside;

/** Compiles and runs the examples in docs/library.md. A number in a comment must be right to its last digit. */
class LibraryGuideTest {
    @Test
    void theExamplesRunAndGiveTheValuesShown(@TempDir Path folder) throws Exception {
        String guide = Files.readString(Outside.root().resolve("docs/library.md"));
        Matcher example = Pattern.compile("(?s)```java\\R(.*?)\\R\\R(.*?)```").matcher(guide);
        StringBuilder imports = new StringBuilder();
        StringBuilder body = new StringBuilder();
        while (example.find()) {
            imports.append(example.group(1));
            String checked = example.group(2).replaceAll("double (\\w+) = .*; // (\\S+)", "$0\nshown.put(\"$2\", $1);");
            body.append('{').append(checked).append('}');
        }
        Path source = Files.writeString(
                folder.resolve("Guide.java"),
                imports + "public class Guide { public static void run(java.util.Map<String, Double> shown) {" + body
                        + "}}");
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler().run(null, null, errors, "-proc:none", source.toString());
        assertThat(exit).as("%s", errors).isZero();

        Map<String, Double> shown = new LinkedHashMap<>();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Guide").getMethod("run", Map.class).invoke(null, shown);
        }
        assertThat(shown)
                .hasSize((int)
                        guide.lines().filter(line -> line.contains("; // ")).count())
                .isNotEmpty();
        shown.forEach((text, value) -> assertThat(value)
                .isCloseTo(
                        Double.parseDouble(text),
                        within(new BigDecimal(text).ulp().doubleValue() / 2)));
    }
}
