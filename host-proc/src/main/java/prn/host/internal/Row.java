package prn.host.internal;

import prn.host.internal.flat.Payloads;

/** A record that a committed event has emitted. It stays as bytes until it is unpacked, which any thread may do. */
@SuppressWarnings("ArrayRecordComponent")
public record Row(long time, int lp, byte[] bytes, Payloads payloads) {
    public Record unpack() {
        return payloads.unpack(bytes);
    }
}
