package org.ropetwin.testing;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.opentest4j.TestAbortedException;

/**
 * What tests need from outside the checkout. Where it is absent the test is skipped, saying why, unless
 * ROPETWIN_REQUIRE_ALL is set, as it is in CI.
 */
public final class Outside {
    private Outside() {}

    /** The root of the checkout. */
    public static Path root() {
        return Path.of(System.getProperty("ropetwin.root", "."))
                .toAbsolutePath()
                .normalize();
    }

    /** A file in the folder of public data beside the checkout, such as {@code data/mhkit/Test.MD.out}. */
    public static Path shared(String name) {
        Path file = root().resolveSibling("shared").resolve(name);
        if (!Files.exists(file)) {
            throw absent("../shared/" + name + " is not there; public data is kept beside the checkout");
        }
        return file;
    }

    /** A program on the PATH, or where ROPETWIN_TEST_ and its name in capitals says. */
    public static Path program(String name) {
        String setting = "ROPETWIN_TEST_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
        String folders = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin";
        return Optional.ofNullable(System.getenv(setting))
                .map(Path::of)
                .or(() -> Arrays.stream(folders.split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name))
                        .filter(Files::isExecutable)
                        .findFirst())
                .orElseThrow(() -> absent(name + " is not installed; put it on the PATH or set " + setting));
    }

    /** A package that {@code npm ci} installs in the checkout. */
    public static void requireNodePackage(String name) {
        if (!Files.isDirectory(root().resolve("node_modules").resolve(name))) {
            throw absent("npm's " + name + " is not installed; run npm ci");
        }
    }

    /** The system's libraries that Java needs to lay out text, and so to make a PDF. */
    public static void requireFonts() {
        try {
            new Font(Font.DIALOG, Font.PLAIN, 10).getStringBounds("rope", new FontRenderContext(null, false, false));
        } catch (LinkageError | InternalError e) {
            throw absent("Java has no font support; install fontconfig and libharfbuzz0b");
        }
    }

    private static RuntimeException absent(String why) {
        return System.getenv("ROPETWIN_REQUIRE_ALL") == null
                ? new TestAbortedException(why)
                : new IllegalStateException(why);
    }
}
