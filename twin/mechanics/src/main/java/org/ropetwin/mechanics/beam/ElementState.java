package org.ropetwin.mechanics.beam;

/** One element as the rope fails: the share of it that carries nothing, and its own strain, 0 if it is broken. */
public record ElementState(String name, double loss, double strain) {}
