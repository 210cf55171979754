package org.ropetwin.cli.serve;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.stream.archive.Bucket;

/**
 * The {@code archive} section of the configuration. At most one of folder and bucket is set.
 *
 * @param after null for never
 */
record ArchiveChoice(
        @Nullable Path folder,
        @Nullable Bucket bucket,
        @Nullable Duration after) {
    static ArchiveChoice read(Fields archive, boolean embedded, Map<String, String> environment) {
        archive.allow("folder", "s3", "after");
        Fields s3 = archive.section("s3").allow("bucket", "prefix", "endpoint", "region", "access-key", "secret-key");
        if (archive.has("folder") && !s3.keys().isEmpty()) {
            throw archive.error("folder", "the archive has one place. Take out either this or archive.s3");
        }
        if (archive.has("folder") && archive.text("folder").isBlank()) {
            throw archive.error("folder", "is empty. Name a folder, or take the key out");
        }
        ArchiveChoice choice = new ArchiveChoice(
                archive.optionalText("folder")
                        .map(folder -> Path.of(folder).toAbsolutePath().normalize())
                        .orElse(null),
                s3.keys().isEmpty() ? null : bucket(s3, environment),
                after(archive));
        if (!embedded
                && archive.has("after")
                && choice.after != null
                && choice.folder == null
                && choice.bucket == null) {
            throw archive.error(
                    "after",
                    "with kafka.servers it needs a place that all instances see. Set archive.s3 or archive.folder");
        }
        return choice;
    }

    private static @Nullable Duration after(Fields archive) {
        String given = archive.optionalText("after").orElse("7 days").strip();
        if (given.equals("never")) {
            return null;
        }
        try {
            double seconds = given.equals("0") ? 0 : Units.quantity("after", given, Dimension.TIME);
            if (seconds >= 0 && seconds < 1e10) {
                return Duration.ofMillis(Math.round(seconds * 1000));
            }
        } catch (BadInputException e) {
            // Said below, with the other choices.
        }
        throw archive.error("after", "must be a time such as 7 days, or 0, or never, but is " + given);
    }

    private static Bucket bucket(Fields s3, Map<String, String> environment) {
        String name = s3.text("bucket");
        if (!name.matches("[A-Za-z0-9][A-Za-z0-9._-]{1,254}")) {
            throw s3.error("bucket", "must be the bucket's name alone, such as ropes. A folder in it goes in prefix");
        }
        String prefix = s3.optionalText("prefix").orElse("").replaceAll("^/+|/+$", "");
        if (!prefix.matches("([\\w=-][\\w.=-]*(/[\\w=-][\\w.=-]*)*)?")) {
            throw s3.error("prefix", "must be like site-1/archive, of letters, digits, _ and -");
        }
        URI endpoint = s3.optionalText("endpoint")
                .or(() -> variable(environment, "AWS_ENDPOINT_URL_S3"))
                .or(() -> variable(environment, "AWS_ENDPOINT_URL"))
                .map(given -> endpoint(s3, given))
                .orElse(null);
        String region = s3.optionalText("region")
                .or(() -> variable(environment, "AWS_REGION"))
                .or(() -> variable(environment, "AWS_DEFAULT_REGION"))
                .orElse(endpoint == null ? "" : "us-east-1");
        if (!region.matches("[A-Za-z0-9-]+")) {
            throw s3.error(
                    "region",
                    "name the bucket's region, such as eu-west-1. A store other than Amazon's needs endpoint");
        }
        boolean given = s3.has("access-key") || s3.has("secret-key");
        return new Bucket(
                name,
                prefix.isEmpty() ? "" : prefix + "/",
                endpoint,
                region,
                key(s3, "access-key", given ? Map.of() : environment, "AWS_ACCESS_KEY_ID"),
                key(s3, "secret-key", given ? Map.of() : environment, "AWS_SECRET_ACCESS_KEY"),
                given ? null : variable(environment, "AWS_SESSION_TOKEN").orElse(null));
    }

    private static URI endpoint(Fields s3, String given) {
        try {
            URI endpoint = new URI(given.strip());
            if (endpoint.getHost() != null && given.strip().matches("https?://[^@?#]+")) {
                return endpoint;
            }
        } catch (URISyntaxException e) {
            // Said below, without the text, which may hold a password.
        }
        throw s3.error("endpoint", "must be an address such as https://s3.example.org:8333, with no keys in it");
    }

    private static String key(Fields s3, String key, Map<String, String> environment, String variable) {
        return s3.optionalText(key)
                .or(() -> variable(environment, variable))
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .orElseThrow(
                        () -> s3.error(
                                key,
                                "is missing. Give access-key and secret-key, or set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY"));
    }

    private static Optional<String> variable(Map<String, String> environment, String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
    }
}
