package org.ropetwin.stream.table;

/**
 * Keys in the fleet topic, which holds the latest word on each asset. One partition carries all of an asset's records,
 * so whoever has read a reply has read the effects that came before it.
 */
public enum FleetKey {
    DEFINITION("definition/"),
    SUMMARY("summary/"),
    ALERT("alert/"),
    REPLY("reply/");

    private final String prefix;

    FleetKey(String prefix) {
        this.prefix = prefix;
    }

    public String of(String id) {
        return prefix + id;
    }

    boolean matches(String key) {
        return key.startsWith(prefix);
    }

    public String id(String key) {
        return key.substring(prefix.length());
    }
}
