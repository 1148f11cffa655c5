package prn.network;

/**
 * One processor's IN and OUT registers. One thread uses a port; neither call waits, and no vector is ever torn.
 *
 * <p>Until its first write a port presents all zeros. A minimum over virtual times therefore stays at 0 until every
 * port has written, so no host reads a GVT that leaves another out.
 */
public interface Port {
    /** Presents a vector. The network takes the newest one between input cycles, and reuses it until the next. */
    void write(StateVector vector);

    /**
     * Copies the newest reduced vector, if the output has changed since the last read. A slow reader misses vectors.
     *
     * @return false, leaving {@code into} as it was, if there is nothing new
     */
    boolean read(StateVector into);
}
