package prn.fpga.internal.wire;

/** The baud rates of the FT2232H, which is the USB adapter on both boards. */
public final class Adapter {
    private static final int MIN_BAUD = 9600;
    private static final int MAX_BAUD = 12_000_000;

    /** The error in the baud rate that the board's UART is tested to tolerate. */
    private static final double MAX_ERROR = 0.02;

    private Adapter() {}

    /**
     * Returns the nearest rate that the adapter can make. It divides 12 MHz by 1, by 1.5, or by any number of eighths
     * from 2 up (FTDI's application note AN_120).
     */
    public static int nearestBaud(int baud) {
        double divisor = (double) MAX_BAUD / baud;
        int steps = divisor < 2 ? 2 : 8;
        return (int) Math.round(MAX_BAUD / Math.max(1, Math.rint(divisor * steps) / steps));
    }

    /** Whether two ends of a line at these rates understand each other. */
    public static boolean agree(double baud, double other) {
        return Math.abs(baud / other - 1) <= MAX_ERROR;
    }

    /** Refuses a rate that the adapter cannot come near. */
    public static void require(int baud) {
        if (baud < MIN_BAUD || baud > MAX_BAUD) {
            throw new IllegalArgumentException("--baud must be from " + MIN_BAUD + " to " + MAX_BAUD + ", not " + baud);
        }
        if (!agree(nearestBaud(baud), baud)) {
            throw new IllegalArgumentException(
                    "the boards' FT2232H adapter cannot make " + baud + " baud; its nearest is " + nearestBaud(baud));
        }
    }
}
