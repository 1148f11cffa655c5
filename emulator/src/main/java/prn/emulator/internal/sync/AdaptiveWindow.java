package prn.emulator.internal.sync;

/**
 * Kodukula's sampling rule. A window of X units gives one sample for each length up to X: the rollbacks that fell
 * within that length. Each length has a smoothed count, and the next window is the longest whose count is affordable.
 * If that is the whole of the last window, it probes further: twice as far if there was no rollback at all.
 */
final class AdaptiveWindow implements WindowRule {
    private final WindowTuning tuning;
    private final int[] rollbacks;
    private final double[] smoothed;
    private int sampled;
    private int units = 1;

    AdaptiveWindow(WindowTuning tuning) {
        this.tuning = tuning;
        rollbacks = new int[tuning.maxUnits()];
        smoothed = new double[tuning.maxUnits()];
    }

    @Override
    public long lengthFrom(long start) {
        return units * tuning.unit();
    }

    @Override
    public void rolledBack(long offset) {
        rollbacks[(int) Math.max(0, Math.min(offset / tuning.unit(), rollbacks.length - 1))]++;
    }

    @Override
    public void ended(long length) {
        int ran = (int) Math.max(1, Math.min((length - 1) / tuning.unit() + 1, rollbacks.length));
        int longest = 1;
        int total = 0;
        for (int index = 0; index < ran; index++) {
            total += rollbacks[index];
            rollbacks[index] = 0;
            smoothed[index] = index < sampled ? tuning.alpha() * total + (1 - tuning.alpha()) * smoothed[index] : total;
            longest = tuning.affords(index + 1, smoothed[index]) ? index + 1 : longest;
        }
        sampled = Math.max(sampled, ran);
        boolean room = longest == ran && tuning.affords(ran, smoothed[ran - 1]);
        units = Math.min(rollbacks.length, !room ? longest : total == 0 ? 2 * ran : ran + 1 + ran / 4);
    }
}
