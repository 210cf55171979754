package org.ropetwin.dashboard.access;

import java.util.List;

/**
 * Somebody whom the provider has vouched for.
 *
 * @param subject the provider's lasting id for them
 * @param name what they sign with
 * @param groups those of theirs that the configuration names
 */
public record Person(String issuer, String subject, String name, List<String> groups) {}
