package prn.host.internal;

import org.jspecify.annotations.Nullable;
import prn.sim.State;

/** The final state of the LPs of a run that has stopped, whether they are in this process or in another. */
public interface FinalLps {
    /** Returns the hash of an LP's events and its state. */
    long digest(int lp);

    /** Returns the time of an LP's last event, or -1 if it had none. */
    long clock(int lp);

    long word(int lp, int word);

    @Nullable
    State object(int lp);
}
