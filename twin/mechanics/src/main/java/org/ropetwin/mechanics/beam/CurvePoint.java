package org.ropetwin.mechanics.beam;

/** The load at one strain of the whole rope. */
public record CurvePoint(double strain, double loadN) {}
