package org.ropetwin.ingest.live;

/** Reads one kind of payload. It knows nothing of assets: {@link Admission} checks what it finds. */
@FunctionalInterface
interface Decoder {
    /** Throws {@link BadInputException} if none of the message can be trusted. */
    void decode(Message message, Batch into);
}
