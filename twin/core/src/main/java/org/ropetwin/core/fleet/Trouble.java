package org.ropetwin.core.fleet;

import com.fasterxml.jackson.annotation.JsonValue;
import org.ropetwin.core.Fields;

/**
 * Something wrong with the service itself, for as long as it lasts.
 *
 * @param message what it means and what to do. Anyone may read it, so it names no asset, folder or host
 */
public record Trouble(Kind kind, String message) {
    public enum Kind {
        KAFKA_AWAY,
        READINGS_HELD,
        TWINS_STALLED,
        TWINS_FAILED,
        BACKUP_FAILED,
        ARCHIVE_AWAY;

        /** If not, it fails no health check. */
        public boolean holdsUpAlerts() {
            return this != BACKUP_FAILED && this != ARCHIVE_AWAY;
        }

        @JsonValue
        public String word() {
            return Fields.word(this);
        }
    }
}
