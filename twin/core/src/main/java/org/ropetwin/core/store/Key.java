package org.ropetwin.core.store;

/**
 * The register of all that a twin or a structure stores: each key starts with one of these prefixes. A released prefix never
 * changes, and a new one is a new data format.
 */
public enum Key {
    /** An alert by number, as it stands. */
    ALERT(Owner.TWIN, "aa"),
    /** What people accepted by closing an alert, by its number and the time. */
    ALERT_ACCEPTANCE(Owner.TWIN, "ac"),
    /** The open alerts, in data formats 1 and 2. */
    EARLIER_ALERT_INDEX(Owner.TWIN, "ai"),
    ALERT_INDEX(Owner.TWIN, "aj"),
    /** By number and revision. */
    ALERT_REVISION(Owner.TWIN, "ar"),
    /** By file and place in it: a copy of an archived record that the present figures need. */
    ARCHIVE_COPY(Owner.TWIN, "zc"),
    /** By number: events that wait for a file of the archive. */
    ARCHIVE_EVENT(Owner.TWIN, "ze"),
    /** The files that a check has found to be missing or damaged. */
    ARCHIVE_FAULTS(Owner.TWIN, "zf"),
    /** What the twin is waiting for, if it is. */
    ARCHIVE_WAIT(Owner.TWIN, "zw"),
    /** What a rope has asked its structure for. */
    SUBSCRIPTION(Owner.TWIN, "bs"),
    /** In a structure's twin: the ropes that use its channels. */
    SUBSCRIBERS(Owner.TWIN, "br"),
    /** In a structure's twin: the periods that they have yet to be sent. */
    VALUES_OWED(Owner.TWIN, "bo"),
    /** By channel and the time recorded. */
    CLOCK_FAULT(Owner.TWIN, "c"),
    /** The latest drop in tension, in data formats 1 and 2. */
    EARLIER_DROP(Owner.TWIN, "d"),
    /** By number. */
    LEDGER_ENTRY(Owner.TWIN, "e"),
    /** By its start and the time recorded. */
    DROP(Owner.TWIN, "f"),
    /** By rope, then page: the damage of each day. */
    DAILY_DAMAGE(Owner.TWIN, "gd"),
    /** How far those pages are true to the samples. */
    DAILY_DAMAGE_INDEX(Owner.TWIN, "gi"),
    /** What a rope has asked its neighbours for. */
    NEIGHBOURS_ASKED(Owner.TWIN, "na"),
    /** The ropes that have asked for this one's daily damage. */
    NEIGHBOURS_ASKING(Owner.TWIN, "nb"),
    /** By neighbour, then page: its daily damage as it stands. */
    NEIGHBOUR_DAMAGE(Owner.TWIN, "nd"),
    /** By neighbour and number: each change to that, for {@code asOf}. */
    NEIGHBOUR_CHANGE(Owner.TWIN, "nj"),
    /** By the time recorded: why the structure cannot compare some of its mean tensions yet. */
    MEANS_HELD(Owner.TWIN, "zm"),
    /** The periods whose mean tensions the structure has yet to be sent. */
    MEANS_OWED(Owner.TWIN, "l"),
    RULES_IN_FORCE(Owner.TWIN, "r"),
    /** By the version of the damage. */
    SOLVE(Owner.TWIN, "s"),
    /** By rope, then page: each day's estimate from motion, against its load cell. */
    MOTION_DAYS(Owner.TWIN, "yd"),
    /** What a stay has told its bridge, and the hours that it has yet to send. */
    FORCES_OWED(Owner.TWIN, "ho"),
    /** By the time recorded: what its bridge makes of a stay. */
    STAY_STANDING(Owner.TWIN, "hs"),
    /** In a bridge's twin, by the time recorded: its stays. */
    BRIDGE_STAYS(Owner.TWIN, "hb"),
    /** In a bridge's twin, by stay, then page: hourly means. */
    HOURLY_MEANS(Owner.TWIN, "hm"),
    /** The same by the time at which they were replaced, for {@code asOf}. */
    HOURLY_MEANS_REPLACED(Owner.TWIN, "hr"),
    /** In a bridge's twin: what it last worked out. */
    BRIDGE_FINDINGS(Owner.TWIN, "hf"),
    /** In a bridge's twin: whether that is out of date. */
    BRIDGE_OWED(Owner.TWIN, "hw"),
    /** By its start: the modes in a window of a stay's acceleration. */
    VIBRATION_WINDOW(Owner.TWIN, "vw"),
    /** By its start: a day of those, summed up. */
    VIBRATION_DAY(Owner.TWIN, "vd"),
    /** The windows and days that have yet to be worked out. */
    VIBRATION_OWED(Owner.TWIN, "vo"),
    /** What a line has told its floater of its geometry. */
    GEOMETRY_TOLD(Owner.TWIN, "yg"),
    /** In a floater's twin, by the time recorded: its lines' geometry. */
    FLOATER_LINES(Owner.TWIN, "yl"),
    /** In a floater's twin: the windows of motion whose tension each line has yet to be sent. */
    ESTIMATES_OWED(Owner.TWIN, "yo"),
    /** In a floater's twin: the windows of motion that have yet to go into its track. */
    TRACK_OWED(Owner.TWIN, "yt"),
    /** In a floater's twin: what its lines have been told of its position alerts. */
    DOUBTS_TOLD(Owner.TWIN, "yw"),
    /** How far the pages of {@link #MOTION_DAYS} are true to the samples. */
    MOTION_DAYS_INDEX(Owner.TWIN, "yi"),
    /** By the time recorded: what the floater last said of a line's estimates. */
    ESTIMATE_NEWS(Owner.TWIN, "yn"),
    /** By channel, then {@link OfSignal}. */
    SIGNAL(Owner.TWIN, "t"),
    /** By the number of its entry: how many samples an upload has yet to bring. */
    OPEN_UPLOAD(Owner.TWIN, "u"),
    /** By the id of the check. */
    REVIEW_PROGRESS(Owner.TWIN, "xp"),
    /** By the id of the check, and the day. */
    REVIEW_SPELLS(Owner.TWIN, "xs"),

    /** By its slot and line. */
    STRUCTURE_DROP(Owner.STRUCTURE, "f"),
    STRUCTURE_LINE(Owner.STRUCTURE, "l"),
    /** By line and hour. */
    STRUCTURE_MEANS(Owner.STRUCTURE, "m"),
    /** By line, then as under a channel: the index of those means that have moved to the archive. */
    STRUCTURE_MEANS_ARCHIVED(Owner.STRUCTURE, "x"),
    /** As {@link #ARCHIVE_FAULTS}. */
    STRUCTURE_ARCHIVE_FAULTS(Owner.STRUCTURE, "zf"),
    /** By line and number: means that wait for a file of the archive. */
    STRUCTURE_MEANS_WAITING(Owner.STRUCTURE, "w"),
    /** Each line's last hour, in data formats 1 and 2. */
    EARLIER_STRUCTURE_MEANS(Owner.STRUCTURE, "t"),
    /** By line and the slot in which its tension came back. */
    STRUCTURE_RECOVERY(Owner.STRUCTURE, "u");

    /** Each has a store of its own. A structure's twin is a twin; {@code STRUCTURE} is the watch across its lines. */
    public enum Owner {
        TWIN,
        STRUCTURE
    }

    /** What follows a channel's name under {@link #SIGNAL}. The digits are taken by the levels of its nodes. */
    public enum OfSignal {
        SET_ASIDE('a'),
        CHUNK('c'),
        FINGERPRINTS('f'),
        FOLDS('g'),
        HEADER('h'),
        CONFLICTS('k'),
        LEAF('l'),
        MISDATED('m'),
        SUPERSEDED('s'),
        UPLOAD('u'),
        WITHDRAWALS('w'),
        /** By the letter or digit of what it holds, and its first time: a file of the archive. */
        ARCHIVED_FILE('x'),
        ARCHIVED('y');

        public final char letter;

        OfSignal(char letter) {
            this.letter = letter;
        }
    }

    public final Owner owner;
    public final String prefix;

    Key(Owner owner, String prefix) {
        this.owner = owner;
        this.prefix = prefix;
    }
}
