package prn.emulator.internal.watch;

import java.time.Duration;
import java.util.List;
import prn.text.internal.Stacks;

/**
 * An event or a commit action that is running.
 *
 * @param place as in "LP 3, at time 7,"
 */
public record ModelCall(String place, String what, Thread thread, Duration age) {
    /** Returns those of all watched runs, for a process that must say why it cannot exit. */
    public static List<ModelCall> running() {
        return Watchdog.allCalls();
    }

    /** Says where it is by now. */
    public String describe() {
        return place + " has been in one " + what + " for " + age.toSeconds() + " s"
                + Stacks.line(thread.getStackTrace());
    }
}
