package org.ropetwin.dashboard.access;

import java.util.List;

/**
 * What one token allows. It holds nothing secret.
 *
 * @param assets for a sensor, the ids it may send for; one that ends in {@code *} stands for all that begin so
 * @param created when, and {@code by} whom
 */
public record Grant(String name, Role role, List<String> assets, String created, String by) {
    public boolean maySend(String asset) {
        return switch (role) {
            case ADMIN, ENGINEER -> true;
            case VIEWER -> false;
            case SENSOR -> assets.stream().anyMatch(own -> covers(own, asset));
        };
    }

    private static boolean covers(String own, String asset) {
        return own.endsWith("*") ? asset.startsWith(own.substring(0, own.length() - 1)) : own.equals(asset);
    }
}
