package prn.models.internal.tcp;

import java.nio.ByteBuffer;

/** A segment of data, or an acknowledgment that names the next one expected. Segments are numbered from 0. */
record Segment(int source, int destination, long number, boolean isAck) {
    static final int HEADER_BYTES = 40;

    private static final int IP_HEADER_BYTES = 20;
    private static final int SENDER_PORT = 49152;
    private static final int RECEIVER_PORT = 5001;
    private static final int NETWORK_10 = 10 << 24;

    /** Returns its IP and TCP headers. A host's address is 10.0.0.0 plus its number. */
    byte[] headers(int dataBytes, int windowBytes) {
        int position = (int) (1 + number * dataBytes);
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES)
                .putShort((short) 0x4500) // IPv4, with no options
                .putShort((short) (HEADER_BYTES + (isAck ? 0 : dataBytes)))
                .putInt(0x4000) // don't fragment
                .putInt(64 << 24 | 6 << 16) // time to live, and TCP
                .putInt(NETWORK_10 + source)
                .putInt(NETWORK_10 + destination)
                .putShort((short) (isAck ? RECEIVER_PORT : SENDER_PORT))
                .putShort((short) (isAck ? SENDER_PORT : RECEIVER_PORT))
                .putInt(isAck ? 1 : position)
                .putInt(isAck ? position : 1)
                .putShort((short) 0x5010) // no options, and ACK
                .putShort((short) Math.min(0xffff, windowBytes));
        int sum = 0;
        for (int at = 0; at < IP_HEADER_BYTES; at += Short.BYTES) {
            sum += header.getChar(at);
        }
        return header.putShort(10, (short) ~(sum % 0xffff)).array();
    }
}
