package org.ropetwin.dashboard.access;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one token or person is allowed. It holds nothing secret.
 *
 * @param assets for a sensor, the ids it may send for; one that ends in {@code *} stands for all that begin so
 * @param created when, and {@code by} whom
 * @param structures the names of those that it is limited to; null if it is not
 * @param expires null for never
 */
public record Grant(
        String name,
        Role role,
        List<String> assets,
        String created,
        String by,
        @Nullable List<String> structures,
        @Nullable String expires) {
    /** One that is for no particular structures, and never expires. */
    public Grant(String name, Role role, List<String> assets, String created, String by) {
        this(name, role, assets, created, by, null, null);
    }

    /** False if it is limited to structures, since only the fleet knows their ropes: ask {@link Reach#maySend}. */
    public boolean maySend(String asset) {
        return structures == null
                && switch (role) {
                    case ADMIN, ENGINEER -> true;
                    case VIEWER -> false;
                    case SENSOR -> assets.stream().anyMatch(own -> covers(own, asset));
                };
    }

    boolean hasExpired(Instant now) {
        return expires != null && !now.isBefore(Instant.parse(expires));
    }

    private static boolean covers(String own, String asset) {
        return own.endsWith("*") ? asset.startsWith(own.substring(0, own.length() - 1)) : own.equals(asset);
    }
}
