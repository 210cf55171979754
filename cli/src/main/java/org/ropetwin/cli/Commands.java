package org.ropetwin.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;

/** The list of commands. Only the one asked for is loaded, since start-up time counts. */
final class Commands {
    private Commands() {}

    /** Lines of commands.txt: the name, then the class below this package. */
    private static List<String> entries() {
        try (InputStream list = Objects.requireNonNull(Commands.class.getResourceAsStream("commands.txt"))) {
            return new String(list.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void addTo(CommandLine root, String asked) {
        List<String> entries = entries();
        boolean known = false;
        for (String entry : entries) {
            known |= name(entry).equals(asked);
        }
        for (String entry : entries) {
            if (!known || name(entry).equals(asked)) {
                root.addSubcommand(name(entry), load(entry.substring(entry.indexOf(' ') + 1)));
            }
        }
    }

    private static String name(String entry) {
        return entry.substring(0, entry.indexOf(' '));
    }

    private static Class<?> load(String className) {
        try {
            return Class.forName("org.ropetwin.cli.".concat(className));
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("This build lacks the command class " + className, e);
        }
    }
}
