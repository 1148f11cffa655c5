package prn.emulator.internal.check;

import prn.host.internal.RuleBroken;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;

/** Compares each event of a run, as it commits, with a transcript. Commit actions come in the sequential order. */
final class Follower extends Observer {
    private final Transcript transcript;
    private long next;

    Follower(Model model, Transcript transcript, boolean last) {
        super(model, last);
        this.transcript = transcript;
    }

    @Override
    public void start(Lp lp) {
        Effects effects = observe(lp);
        model.start(effects);
        long summary = effects.summary();
        lp.onCommit(() -> compare(summary, "its start"));
    }

    @Override
    public void handle(Lp lp, Event event) {
        Effects effects = observe(lp);
        model.handle(effects, event);
        long summary = effects.summary();
        int kind = event.kind();
        lp.onCommit(() -> compare(summary, "an event of kind " + kind));
    }

    /**
     * Compares an event with the transcript's next entry, which is the same event as long as all earlier events have
     * agreed.
     */
    private void compare(long summary, String event) {
        if (next == transcript.size()) {
            throw new RuleBroken(Rule.HIDDEN.brokenIn(event, "the sequential run had ended by then"));
        }
        long expected = transcript.get(next++);
        if (summary != expected) {
            throw new RuleBroken(Rule.HIDDEN.brokenIn(
                    event,
                    "a parallel run differs from the sequential one in " + Effects.differenceOf(summary, expected)));
        }
    }
}
