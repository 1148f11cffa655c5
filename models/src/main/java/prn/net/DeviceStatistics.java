package prn.net;

/** What one device has done so far. A packet counts as sent once the buffer has taken it. */
public record DeviceStatistics(
        long sentPackets, long sentBytes, long droppedPackets, long receivedPackets, long receivedBytes) {}
