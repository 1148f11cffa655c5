package prn.models.internal.trace;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** Reads the pcap format: a file header, then a record header and the captured bytes for each packet. */
final class PcapReader {
    private static final int MICROSECONDS = 0xa1b2c3d4;
    private static final int NANOSECONDS = 0xa1b23c4d;
    /** Kuznetzov's variant, which some routers write, has eight more bytes in each record header. */
    private static final int MODIFIED = 0xa1b2cd34;

    private static final List<Integer> MAGICS = List.of(MICROSECONDS, NANOSECONDS, MODIFIED);
    /** Writers exceed their own snapshot length, so a record may always have libpcap's usual maximum. */
    private static final int USUAL_MAX_CAPTURED = 1 << 18;

    private final CaptureInput in;
    private final Trace.Builder trace;

    PcapReader(CaptureInput in, Trace.Builder trace) {
        this.in = in;
        this.trace = trace;
    }

    static boolean recognises(int magic) {
        return MAGICS.contains(magic) || MAGICS.contains(Integer.reverseBytes(magic));
    }

    void read() throws IOException {
        int found = in.read(Integer.BYTES).getInt();
        int magic = MAGICS.contains(found) ? found : Integer.reverseBytes(found);
        in.setOrder(found, magic);
        ByteBuffer header = in.read(20);
        int version = header.getChar(0);
        if (version != 2) {
            throw new IllegalArgumentException("this is pcap version " + version + ", and only version 2 is known");
        }
        long snapshotLength = Integer.toUnsignedLong(header.getInt(12));
        int maxCaptured = (int) Math.max(USUAL_MAX_CAPTURED, Math.min(snapshotLength, CaptureInput.MAX_BYTES));
        // The high half describes the frame check sequence.
        int linkType = header.getInt(16) & 0xffff;
        while (in.nextRecord()) {
            ByteBuffer record = in.read(magic == MODIFIED ? 24 : 16);
            long timeNs = Integer.toUnsignedLong(record.getInt()) * 1_000_000_000
                    + Integer.toUnsignedLong(record.getInt()) * (magic == NANOSECONDS ? 1 : 1000);
            int captured = in.checkLength("the captured length", record.getInt(), maxCaptured);
            int length = in.checkLength("the packet's length", record.getInt(), CaptureInput.MAX_BYTES);
            if (timeNs == 0 && captured == 0 && length == 0) {
                // A crash can leave a file padded with zeros, which must not stretch the span back to 1970.
                trace.skip("a record of zeros");
            } else {
                new Frame(in.read(captured)).attribute(linkType).addTo(trace, timeNs, length);
            }
        }
    }
}
