package org.ropetwin.cli.pinned;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.ropetwin.cli.Run;
import org.ropetwin.core.Json;
import org.ropetwin.testing.Outside;

/**
 * Holds outputs against the files in one folder of {@code cli/src/test/pinned}, and fails on closing if any differ. With
 * {@code -Dpins.rewrite} it writes the files that differ instead: read their diff before you commit it.
 */
public final class Pins implements AutoCloseable {
    private static final boolean REWRITE = Boolean.getBoolean("pins.rewrite");
    private static final int SHOWN_PER_FILE = 8;

    private final Path folder;
    private final List<String> differences = new ArrayList<>();

    public Pins(String folder) {
        this.folder = Outside.root().resolve("cli/src/test/pinned").resolve(folder);
    }

    public void json(String name, JsonNode output) {
        check(
                name + ".json",
                Varying.masked(Layout.ofJson(output)),
                (pinned, now) -> Differences.inJson(tree(pinned), tree(now)));
    }

    /** What a command that must succeed prints, then its warnings. */
    public void text(String name, Run run) {
        assertThat(run.exit()).as(run.err()).isZero();
        text(name + ".txt", run.out() + run.err());
    }

    public void text(String file, String output) {
        check(file, Varying.masked(output), Differences::inText);
    }

    /** The page, and the archive of exports beside it. */
    public void report(Path page) {
        text("report.txt", Varying.daysMasked(Layout.ofHtml(read(page))));
        Path archive = page.resolveSibling(page.getFileName().toString().replace(".html", ".zip"));
        check("exports.txt", Varying.masked(Layout.ofArchive(archive)), Differences::inArchive);
    }

    private void check(String name, String output, BiFunction<String, String, List<String>> compare) {
        Path file = folder.resolve(name);
        List<String> found = Files.exists(file) ? compare.apply(read(file), output) : List.of("is not pinned yet");
        if (!REWRITE) {
            found.stream().limit(SHOWN_PER_FILE).forEach(each -> differences.add(name + ": " + each));
        } else if (!found.isEmpty()) {
            write(file, output);
        }
    }

    @Override
    public void close() {
        assertThat(differences)
                .withFailMessage(() -> "Outputs differ from those in " + folder
                        + ". If that is meant, run again with -Dpins.rewrite.\n" + String.join("\n", differences))
                .isEmpty();
    }

    private static JsonNode tree(String json) {
        return Json.read(json.getBytes(UTF_8), JsonNode.class);
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
