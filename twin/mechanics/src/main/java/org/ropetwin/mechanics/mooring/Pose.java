package org.ropetwin.mechanics.mooring;

/** Where a floater's origin is, and how it is turned from rest: by roll about x, then pitch about y, then yaw about z. In metres and radians. */
public record Pose(double x, double y, double z, double roll, double pitch, double yaw) {
    public static final Pose REST = new Pose(0, 0, 0, 0, 0, 0);

    /** Where a point of the floater, given at rest, then is. */
    public Position place(Position atRest) {
        double rolledY = atRest.y() * Math.cos(roll) - atRest.z() * Math.sin(roll);
        double rolledZ = atRest.y() * Math.sin(roll) + atRest.z() * Math.cos(roll);
        double pitchedX = atRest.x() * Math.cos(pitch) + rolledZ * Math.sin(pitch);
        double pitchedZ = rolledZ * Math.cos(pitch) - atRest.x() * Math.sin(pitch);
        return new Position(
                x + pitchedX * Math.cos(yaw) - rolledY * Math.sin(yaw),
                y + pitchedX * Math.sin(yaw) + rolledY * Math.cos(yaw),
                z + pitchedZ);
    }
}
