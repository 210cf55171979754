package org.ropetwin.cli.output;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} option, mixed into every command: results go to standard output, the rest to standard error. */
public final class Output {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(names = "--json", description = "Print one JSON document instead of text.")
    private boolean json;

    public boolean json() {
        return json;
    }

    public PrintWriter out() {
        return Objects.requireNonNull(command).commandLine().getOut();
    }

    public PrintWriter err() {
        return Objects.requireNonNull(command).commandLine().getErr();
    }

    /** Prints the document as JSON, or lets {@code text} print it for people. */
    public void print(Object document, Consumer<PrintWriter> text) {
        if (json) {
            out().println(new String(Json.bytes(document), StandardCharsets.UTF_8));
        } else {
            text.accept(out());
        }
    }

    public void warn(String warning) {
        warn(err(), warning);
    }

    /** Warnings quote files, whose text must not be able to steer the terminal. */
    public static void warn(PrintWriter err, String warning) {
        err.println("warning: ".concat(warning.replace('\u001b', '?')));
    }
}
