package prn.net;

import java.time.Duration;

/**
 * A full-duplex link. Each end has a buffer of its own, and drops a packet that does not fit in it.
 *
 * @param delay from a packet's last bit leaving to its arrival
 * @param bufferBytes what may wait at one end, counting what is left of the packet that is being sent
 */
public record Link(long bitsPerSecond, Duration delay, int bufferBytes) {
    public Link {
        if (bitsPerSecond < 1 || delay.isNegative() || delay.compareTo(Duration.ofDays(1)) > 0 || bufferBytes < 0) {
            throw new IllegalArgumentException(
                    "a link needs a rate above 0, a delay from 0 to a day, and a buffer of at least 0");
        }
    }

    /** Returns how long so many bytes take to send, rounded up. */
    long transmissionNs(int bytes) {
        return (long) Math.ceil(bytes * 8e9 / (double) bitsPerSecond);
    }
}
