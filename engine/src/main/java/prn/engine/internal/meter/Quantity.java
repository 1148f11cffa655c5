package prn.engine.internal.meter;

import org.HdrHistogram.Histogram;

/** The quantities of which a run keeps a histogram. */
public enum Quantity {
    /**
     * From true GVT reaching a value until a host reads a GVT at least as high. A host reads GVT only between events.
     */
    GVT_READ_LAG("gvtReadLagNs", "GVT read lag"),
    /**
     * From true GVT reaching a value until a GVT at least as high is there to be read. This flatters an algorithm that
     * works during events.
     */
    GVT_LAG("gvtLagNs", "GVT lag"),
    /** From a RCVD_MSG entering the FIFO to the receiver seeing the echo. */
    ACK_LATENCY("ackLatencyNs", "Ack latency"),
    /** From an entry entering the FIFO to its leaving it. */
    FIFO_WAIT("fifoWaitNs", "FIFO wait"),
    /** From a port writing a vector to the end of the first reduction cycle that includes it. */
    REDUCTION_LATENCY("reductionLatencyNs", "Reduction latency"),
    /** The messages in one acknowledgment. */
    BATCH_SIZE("batchSize", "Batch size");

    private final String key;
    private final String label;

    Quantity(String key, String label) {
        this.key = key;
        this.label = label;
    }

    /** Returns the quantity's name in JSON and CSV. */
    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    public boolean isTime() {
        return this != BATCH_SIZE;
    }

    /** Returns an empty histogram, good to three digits, that grows as needed. */
    public static Histogram newHistogram() {
        return new Histogram(3);
    }
}
