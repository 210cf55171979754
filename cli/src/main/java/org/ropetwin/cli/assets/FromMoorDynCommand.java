package org.ropetwin.cli.assets;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.output.Output;
import org.ropetwin.ingest.fleet.MoorDynAssets;
import org.ropetwin.ingest.fleet.MoorDynAssets.Draft;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Start asset files from a MoorDyn input file, version 1 or 2.",
            "Lines joined end to end become the segments of one asset."
        })
public final class FromMoorDynCommand implements Runnable {
    private static final int MOST_BYTES = 16 << 20;

    @Parameters(paramLabel = "FILE", description = "The MoorDyn input file.")
    private Path file = Path.of("");

    @Option(names = "--line", paramLabel = "N", description = "Only the asset that MoorDyn's line N is part of.")
    private @Nullable Integer line;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description =
                    "Fill in a line type, as in chain.diameter=118mm. Each needs construction, diameter, breaking-load and curve."
                            + " For all lines: structure, installed, life.design, life.extension and simulated.")
    private Map<String, String> given = new LinkedHashMap<>();

    @Option(names = "--out", paramLabel = "DIR", description = "Write one file for each asset. Nothing is overwritten.")
    private @Nullable Path folder;

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        List<Draft> drafts = MoorDynAssets.read(bytes(), file.toString(), given).stream()
                .filter(draft -> line == null || draft.lines().contains(line))
                .toList();
        if (drafts.isEmpty()) {
            throw new BadInputException("--line: " + file + " has no line " + line);
        }
        List<String> written = folder == null ? List.of() : write(drafts, folder);
        output.print(
                Map.of("assets", drafts),
                out -> out.println(
                        written.isEmpty()
                                ? drafts.stream()
                                        .map(Draft::yaml)
                                        .collect(Collectors.joining("---\n"))
                                        .strip()
                                : "Wrote " + String.join(", ", written)));
        drafts.forEach(draft -> draft.warnings().forEach(warning -> output.warn(draft.id() + ": " + warning)));
        List<String> missing = drafts.stream()
                .flatMap(draft -> draft.missing().stream())
                .distinct()
                .toList();
        if (!missing.isEmpty()) {
            output.warn("MoorDyn does not give these, so fill them in or pass them with --set: "
                    + String.join(", ", missing));
        }
    }

    private byte[] bytes() {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new BadInputException(file + ": is over 16 MiB, too large for a MoorDyn input file");
            }
            return bytes;
        } catch (IOException e) {
            throw new BadInputException(
                    file
                            + (e instanceof NoSuchFileException
                                    ? ": no such file"
                                    : ": cannot be read: " + e.getMessage()),
                    e);
        }
    }

    private static List<String> write(List<Draft> drafts, Path folder) {
        List<Path> files = drafts.stream()
                .map(draft -> folder.resolve(draft.id() + ".yaml"))
                .toList();
        files.stream().filter(Files::exists).findFirst().ifPresent(taken -> {
            throw new BadInputException("--out: " + taken + " is already there. Remove it, or give another folder");
        });
        try {
            Files.createDirectories(folder);
            for (int i = 0; i < files.size(); i++) {
                Files.writeString(files.get(i), drafts.get(i).yaml(), StandardOpenOption.CREATE_NEW);
            }
        } catch (IOException e) {
            throw new BadInputException("--out: cannot write to " + folder + ": " + e.getMessage(), e);
        }
        return files.stream().map(Path::toString).toList();
    }
}
