package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ropetwin.cli.Served;
import org.ropetwin.testing.Outside;

/**
 * A page of the manual, followed as a reader would. Each {@code sh} block goes to a shell. Each line of a {@code text}
 * block must be a line of what the block before it printed, in order. Three dots stand for any part of a line.
 *
 * @param printed by all the page's commands
 */
record WalkThrough(String page, String printed) {
    private static final Pattern BLOCK = Pattern.compile("^```(\\w*)\\n(.*?)^```$", Pattern.MULTILINE | Pattern.DOTALL);

    /** {@code folder} stands in for a checkout, with the examples and the packaged program. */
    static WalkThrough follow(String name, Served service, Path folder) throws IOException, InterruptedException {
        Files.createSymbolicLink(folder.resolve("examples"), Outside.root().resolve("examples"));
        Files.setPosixFilePermissions(
                Files.writeString(
                        folder.resolve("ropetwin"),
                        "#!/bin/sh\nexec '" + String.join("' '", Served.java()) + "' -jar '" + Served.jar()
                                + "' \"$@\"\n"),
                PosixFilePermissions.fromString("rwx------"));
        String page = Files.readString(Outside.root().resolve("docs").resolve(name));
        StringBuilder all = new StringBuilder();
        String last = "";
        Matcher block = BLOCK.matcher(page);
        while (block.find()) {
            if (block.group(1).equals("sh")) {
                last = run(block.group(2), service, folder);
                all.append(last);
            } else {
                assertThat(block.group(1)).as("the kind of a block in " + name).isEqualTo("text");
                assertShows(block.group(2), last);
            }
        }
        return new WalkThrough(page, all.toString());
    }

    private static String run(String commands, Served service, Path folder) throws IOException, InterruptedException {
        Path log = folder.resolve("printed.txt");
        ProcessBuilder builder = new ProcessBuilder("sh", "-ec", commands)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("ROPETWIN_URL", service.url());
        builder.environment().put("ROPETWIN_TOKEN", Served.TOKEN);
        Process shell = builder.start();
        try {
            assertThat(shell.waitFor(Served.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as(commands)
                    .isTrue();
        } finally {
            shell.descendants().forEach(ProcessHandle::destroyForcibly);
            shell.destroyForcibly();
        }
        String printed = Files.readString(log);
        assertThat(shell.exitValue()).as("%s%s", commands, printed).isZero();
        return printed;
    }

    private static void assertShows(String shown, String printed) {
        Matcher lines = Pattern.compile("").matcher(printed);
        int from = 0;
        for (String line : shown.lines().filter(each -> !each.isBlank()).toList()) {
            lines.usePattern(Pattern.compile(
                    Arrays.stream(line.split("\\.\\.\\.", -1))
                            .map(Pattern::quote)
                            .collect(Collectors.joining(".*", "^", " *$")),
                    Pattern.MULTILINE));
            assertThat(lines.find(from))
                    .as("The page shows%n%s%nbut the command printed%n%s", line, printed)
                    .isTrue();
            from = lines.end();
        }
    }
}
