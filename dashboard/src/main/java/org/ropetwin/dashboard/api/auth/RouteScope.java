package org.ropetwin.dashboard.api.auth;

/** How a route is kept to the structures of a limited caller. */
public enum RouteScope {
    /** The path's {@code id} is a rope, which the filter checks. */
    ASSET,
    /** The path's {@code name} is a structure that exists, which the filter checks. */
    STRUCTURE,
    /** The route itself asks {@code Call.reach()} about all that it shows or changes. */
    IN_ROUTE,
    /** It neither shows nor changes anything of a rope or a structure. */
    NO_FLEET_DATA
}
