package org.ropetwin.dashboard.history;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.NewerFormatException;
import org.ropetwin.core.fleet.Follower.AssetReadings;
import org.ropetwin.core.view.Alert;
import org.ropetwin.mechanics.BadInputException;
import org.sqlite.SQLiteConfig;

/** History in one SQLite file. Raw readings stay out: the twins' own store has them. */
final class SqliteTables implements HistoryTables {
    private static final int FORMAT = 1;
    private static final List<String> SCHEMA = List.of(
            """
            CREATE TABLE figures (asset TEXT NOT NULL, slot_us INTEGER NOT NULL, time_us INTEGER NOT NULL,
              status TEXT NOT NULL, samples INTEGER NOT NULL, tension_n REAL, damage REAL, factored_damage REAL,
              strength_state TEXT NOT NULL, strength_ratio REAL, residual_n REAL, coverage REAL,
              PRIMARY KEY (asset, slot_us)) WITHOUT ROWID""",
            """
            CREATE TABLE alerts (id TEXT NOT NULL, revision INTEGER NOT NULL, asset TEXT NOT NULL,
              time_us INTEGER NOT NULL, json TEXT NOT NULL, PRIMARY KEY (id, revision))""",
            "CREATE INDEX alerts_by_asset ON alerts (asset, time_us)",
            "CREATE INDEX alerts_by_time ON alerts (time_us)",
            // A new file has a new id, and so is filled from the start of the log.
            "CREATE TABLE store AS SELECT lower(hex(randomblob(8))) AS id",
            "PRAGMA user_version = " + FORMAT);

    private interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Path file;
    private final Connection writer;
    private final String id;

    SqliteTables(Path file) {
        this.file = file.toAbsolutePath();
        try {
            Files.createDirectories(this.file.resolve("..").normalize());
            int format = Files.exists(file)
                    ? query("PRAGMA user_version", row -> row.getInt(1)).get(0)
                    : 0;
            if (format > FORMAT) {
                throw new NewerFormatException(file.toString(), format, FORMAT);
            }
            SQLiteConfig config = new SQLiteConfig();
            config.setJournalMode(SQLiteConfig.JournalMode.WAL);
            // The log's offset moves on after each batch, so a batch must survive a power cut.
            config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
            writer = connect(config);
            if (format == 0) {
                try (Statement statement = writer.createStatement()) {
                    statement.execute("BEGIN IMMEDIATE");
                    for (String step : SCHEMA) {
                        statement.execute(step);
                    }
                    statement.execute("COMMIT");
                }
            }
            id = "sqlite-"
                    + query("SELECT id FROM store", row -> row.getString(1)).get(0);
        } catch (SQLException | IOException e) {
            throw new BadInputException(
                    file + ": cannot be opened as history: " + e.getMessage()
                            + ". If the file is damaged, move it away; it is rebuilt at the next start",
                    e);
        }
    }

    private Connection connect(SQLiteConfig config) throws SQLException {
        config.setBusyTimeout(10_000);
        return config.createConnection("jdbc:sqlite:" + file.toUri());
    }

    @Override
    public synchronized void write(Collection<Row> rows, List<Alert> alerts, List<AssetReadings> readings)
            throws IOException {
        try (Statement transaction = writer.createStatement()) {
            transaction.execute("BEGIN IMMEDIATE");
            try {
                insert(rows, alerts);
                transaction.execute("COMMIT");
            } catch (SQLException | RuntimeException e) {
                try {
                    transaction.execute("ROLLBACK");
                } catch (SQLException rolledBackAlready) {
                    // SQLite rolls back by itself when the disk is full.
                    e.addSuppressed(rolledBackAlready);
                }
                throw e;
            }
        } catch (SQLException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
    }

    private void insert(Collection<Row> rows, List<Alert> alerts) throws SQLException {
        try (PreparedStatement insert =
                writer.prepareStatement("INSERT OR REPLACE INTO figures VALUES (?,?,?,?,?,?,?,?,?,?,?,?)")) {
            for (Row row : rows) {
                PublishedFigures f = row.figures();
                bind(
                                insert,
                                row.asset(),
                                row.slot(),
                                f.micros(),
                                f.status(),
                                f.samples(),
                                f.tensionN(),
                                f.damage(),
                                f.factoredDamage(),
                                f.strengthState(),
                                f.strengthRatio(),
                                f.residualN(),
                                f.coverage())
                        .executeUpdate();
            }
        }
        try (PreparedStatement insert = writer.prepareStatement("INSERT OR REPLACE INTO alerts VALUES (?,?,?,?,?)")) {
            for (Alert alert : alerts) {
                bind(
                                insert,
                                alert.id(),
                                alert.revision(),
                                alert.asset(),
                                Revisions.time(alert),
                                new String(Json.bytes(alert), StandardCharsets.UTF_8))
                        .executeUpdate();
            }
        }
    }

    @Override
    public List<PublishedFigures> figures(String asset, Period slots, boolean newestFirst, int limit)
            throws IOException {
        return query(
                "SELECT * FROM figures WHERE asset = ? AND slot_us >= ? AND slot_us < ? ORDER BY slot_us"
                        + (newestFirst ? " DESC" : "") + " LIMIT ?",
                row -> new PublishedFigures(
                        Times.text(row.getLong("time_us")),
                        row.getString("status"),
                        row.getLong("samples"),
                        real(row, "tension_n"),
                        real(row, "damage"),
                        real(row, "factored_damage"),
                        row.getString("strength_state"),
                        real(row, "strength_ratio"),
                        real(row, "residual_n"),
                        real(row, "coverage")),
                asset,
                slots.from(),
                slots.to(),
                limit);
    }

    @Override
    public List<Alert> alerts(@Nullable String asset, Period period, int limit) throws IOException {
        return query(
                "SELECT json FROM alerts WHERE " + (asset == null ? "? IS NULL" : "asset = ?")
                        + " AND time_us >= ? AND time_us < ? ORDER BY time_us, revision, id LIMIT ?",
                row -> Json.read(row.getBytes(1), Alert.class),
                asset,
                period.from(),
                period.to(),
                limit);
    }

    /** On a connection of its own, so that a long read holds up neither the writer nor another read. */
    private <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... values) throws IOException {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        try (Connection connection = connect(config);
                PreparedStatement statement = connection.prepareStatement(sql);
                ResultSet rows = bind(statement, values).executeQuery()) {
            List<T> found = new ArrayList<>();
            while (rows.next()) {
                found.add(reader.read(rows));
            }
            return found;
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static PreparedStatement bind(PreparedStatement statement, @Nullable Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }

    private static @Nullable Double real(ResultSet row, String column) throws SQLException {
        double value = row.getDouble(column);
        return row.wasNull() ? null : value;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public boolean keepsReadings() {
        return false;
    }

    @Override
    public long rejected() {
        return 0;
    }

    @Override
    public synchronized void close() {
        try {
            writer.close();
        } catch (SQLException e) {
            throw new IllegalStateException(file + ": cannot be closed: " + e.getMessage(), e);
        }
    }
}
