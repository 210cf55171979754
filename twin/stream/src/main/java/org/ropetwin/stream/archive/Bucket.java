package org.ropetwin.stream.archive;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * Where an archive lies in S3, and the keys to it.
 *
 * @param prefix empty, or ending with {@code /}
 * @param endpoint null for Amazon's own
 */
public record Bucket(
        String name,
        String prefix,
        @Nullable URI endpoint,
        String region,
        String accessKey,
        String secretKey,
        @Nullable String sessionToken) {
    /** Leaves out the keys. */
    @Override
    public String toString() {
        return "s3://" + name + "/" + prefix;
    }
}
