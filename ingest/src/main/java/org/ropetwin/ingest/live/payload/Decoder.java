package org.ropetwin.ingest.live.payload;

/** Reads one kind of payload. It knows nothing of assets: {@link Admission} checks what it finds. */
@FunctionalInterface
public interface Decoder {
    /** Throws {@link BadInputException} if none of the message can be trusted. */
    void decode(Message message, DecodedReadings into);
}
