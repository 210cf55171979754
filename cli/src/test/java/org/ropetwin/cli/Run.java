package org.ropetwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.ropetwin.core.Json;

/** One run of the command line, in this process. */
public record Run(int exit, String out, String err) {
    public static Run ropetwin(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
        int exit = Main.run(words, new PrintWriter(out), new PrintWriter(err));
        return new Run(exit, out.toString(), err.toString());
    }

    public JsonNode json() {
        assertThat(exit).as(err).isZero();
        return Json.read(out.getBytes(StandardCharsets.UTF_8), JsonNode.class);
    }
}
