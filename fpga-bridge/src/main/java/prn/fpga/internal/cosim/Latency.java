package prn.fpga.internal.cosim;

/**
 * The timing that a core is allowed: a pipeline that is up to some minor cycles deeper than ours, or any timing at all.
 *
 * @param mostExtraCycles how much deeper the pipeline may be; meaningless for {@link #ANY}
 */
public record Latency(int mostExtraCycles) {
    public static final int MAX_EXTRA_CYCLES = 1024;
    public static final Latency OURS = new Latency(0);
    public static final Latency ANY = new Latency(-1);

    /** Reads the value of {@code --latency}. */
    public static Latency parse(String text) {
        if (text.equalsIgnoreCase("any")) {
            return ANY;
        }
        if (!text.matches("\\d{1,4}") || Integer.parseInt(text) > MAX_EXTRA_CYCLES) {
            throw new IllegalArgumentException("--latency is any, or 0 to " + MAX_EXTRA_CYCLES
                    + " minor cycles more than ours; not '" + text + "'");
        }
        return new Latency(Integer.parseInt(text));
    }

    public boolean isAny() {
        return equals(ANY);
    }
}
