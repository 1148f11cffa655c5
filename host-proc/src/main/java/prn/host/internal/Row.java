package prn.host.internal;

import prn.host.internal.flat.Payloads;

/** A committed record, which stays bytes until somebody wants it. Any thread may read it. */
@SuppressWarnings("ArrayRecordComponent")
public record Row(long time, int lp, byte[] bytes, Payloads payloads) {
    public Record unpack() {
        return payloads.unpack(bytes);
    }
}
