package org.ropetwin.dashboard.history;

import java.nio.charset.StandardCharsets;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;

/**
 * The {@code influx} section of the configuration.
 *
 * @param database the bucket, in InfluxDB 2
 * @param authorization the value of the Authorization header
 * @param readings whether raw readings are copied there too
 */
public record InfluxSettings(
        String url, String database, @Nullable String authorization, boolean readings) {
    public static InfluxSettings read(Fields fields) {
        return read(fields.text("url"), fields);
    }

    /** With the address from elsewhere, such as the command line. */
    public static InfluxSettings read(String url, Fields fields) {
        fields.allow("url", "database", "token", "username", "password", "readings");
        HttpUrl address = HttpUrl.parse(url);
        // The address is not repeated in the message, since a mistyped one may hold a password.
        if (address == null
                || address.query() != null
                || !address.username().isEmpty()
                || !address.password().isEmpty()) {
            throw fields.error(
                    "url",
                    "must be like http://localhost:8086. Give database, token, username and password as keys of their own");
        }
        String database = fields.optionalText("database").orElse("ropetwin");
        if (!database.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,63}")) {
            throw fields.error("database", "may hold up to 64 letters, digits, _ and -, but is '" + database + "'");
        }
        return new InfluxSettings(address.toString(), database, authorization(fields), fields.flag("readings", true));
    }

    private static @Nullable String authorization(Fields fields) {
        boolean login = fields.has("username") || fields.has("password");
        if (!fields.has("token")) {
            return login
                    ? Credentials.basic(fields.text("username"), fields.text("password"), StandardCharsets.UTF_8)
                    : null;
        }
        if (login || !fields.text("token").strip().matches("[!-~]+")) {
            throw fields.error(
                    "token",
                    login ? "give either a token or a username and password" : "must be one word of printable ASCII");
        }
        return "Token " + fields.text("token").strip();
    }

    @Override
    public String toString() {
        return "InfluxDB at " + url + ", database " + database;
    }
}
