package org.ropetwin.testing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** DuckDB's own program, as an independent reader of Parquet files. */
public final class DuckDb {
    private DuckDb() {}

    /** The rows as CSV, with no header and with times in UTC. No extension is downloaded. */
    public static List<String> query(String sql) throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(
                        Outside.program("duckdb").toString(),
                        "-no-init",
                        "-batch",
                        "-bail",
                        "-csv",
                        "-noheader",
                        "-c",
                        "SET autoinstall_known_extensions = false; " + sql)
                .redirectErrorStream(true);
        command.environment().put("TZ", "UTC");
        Process process = command.start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException("DuckDB failed: " + output);
        }
        return output.lines().toList();
    }
}
