package org.ropetwin.cli;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ropetwin.cli.files.CyclesCommand;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code ropetwin} command. Exit 0: done. Exit 2: bad input or usage. Exit 1: any other failure. */
@Command(
        name = "ropetwin",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        usageHelpWidth = 110,
        description = "Monitoring and digital twins for stay cables, mooring lines and other ropes.")
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(run(
                args,
                new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true),
                new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true)));
    }

    static int run(String[] args, PrintWriter out, PrintWriter err) {
        List<String> words = Arrays.asList(args);
        int exit = 0;
        try {
            CyclesCommand plain =
                    words.indexOf("cycles") == 0 ? CyclesCommand.ifPlain(words.subList(1, args.length)) : null;
            if (plain != null) {
                plain.run(out, err, words.contains("--json"));
            } else {
                exit = parseAndRun(args, out, err);
            }
        } catch (RuntimeException e) {
            exit = failure(e, err);
        }
        out.flush();
        err.flush();
        return exit;
    }

    private static int parseAndRun(String[] args, PrintWriter out, PrintWriter err) {
        CommandLine line = new CommandLine(new Main());
        Commands.addTo(line, args.length == 0 ? "" : args[0]);
        line.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        line.setParameterExceptionHandler((problem, given) -> usageError(problem, err));
        line.setExecutionExceptionHandler((problem, command, parsed) -> failure(problem, err));
        return args.length == 0 ? line.execute("--help") : line.execute(args);
    }

    private static int usageError(ParameterException problem, PrintWriter err) {
        err.println("ropetwin: " + problem.getMessage());
        UnmatchedArgumentException.printSuggestions(problem, err);
        err.println("See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return 2;
    }

    private static int failure(Exception problem, PrintWriter err) {
        err.println("ropetwin: " + Objects.requireNonNullElse(problem.getMessage(), problem.toString()));
        if (System.getenv("ROPETWIN_DEBUG") != null) {
            problem.printStackTrace(err);
        }
        return problem instanceof BadInputException ? 2 : 1;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"ropetwin " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
