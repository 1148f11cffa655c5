package prn.net;

/**
 * A row of output that {@code --output FILE.pcap} writes as a packet.
 *
 * @param length the packet's own
 * @param bytes its first bytes, from the IP header on
 */
@SuppressWarnings("ArrayRecordComponent") // It is copied when it is emitted.
public record CapturedPacket(long timeNs, int length, byte[] bytes) {}
