package prn.emulator.internal.live;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.sim.Model;

/** The part of a {@link Router} that stops a run, and moves it on by steps. */
public final class Pauses {
    /** The steps of the cycle engine, for each host, in which a message must be sent if there is one to follow. */
    private static final int STEPS_TO_FIND_MESSAGE = 2000;

    private final Helm helm;
    private final Errands errands;
    private final @Nullable AckTrail trail;
    private final int hosts;
    private final Supplier<Survey> surveys;

    Pauses(Helm helm, @Nullable AckTrail trail, int hosts, Supplier<Survey> surveys) {
        this.helm = helm;
        this.trail = trail;
        this.hosts = hosts;
        this.surveys = surveys;
        errands = helm.errands;
    }

    /** Stops GVT, and returns once all before it is committed. A machine that stood at a phase of an acknowledgment first comes to rest. */
    public void pause() {
        comeToRest();
    }

    private Survey comeToRest() {
        errands.await(() -> {
            thaw();
            return helm.isPaused() || catchPause();
        });
        return settle();
    }

    private boolean catchPause() {
        Optional<Station.Grip> found = helm.grip(grip -> false);
        found.ifPresent(grip -> helm.reins.pauseAt(grip.clock()));
        return found.isPresent();
    }

    private Survey settle() {
        errands.await(() -> helm.isFrozen()
                || helm.feed.time() >= Math.min(helm.reins.pause(), helm.reins.barrier())
                || !helm.isPaused());
        return surveys.get();
    }

    public void resume() {
        errands.call(() -> {
            thaw();
            helm.reins.pauseAt(Model.NEVER);
            return true;
        });
        // The step after that has the new state.
        errands.await(() -> true);
    }

    private void thaw() {
        helm.motion = Helm.Motion.FREE;
        Stream.ofNullable(trail).forEach(AckTrail::forget);
    }

    /**
     * Pauses, and then lets GVT go on by so many ticks. With none, it goes just past the next event; or, where acknowledgments
     * can be followed, the machine runs to the next phase of one.
     */
    public void step(OptionalLong ticks) {
        if (ticks.isEmpty() && trail != null && follow(trail)) {
            return;
        }
        long next = comeToRest().nextEventTime();
        errands.call(() -> {
            long from = helm.reins.pause();
            long event = Math.min(next, helm.injections.earliest());
            if (from != Model.NEVER && (ticks.isPresent() || event != Model.NEVER)) {
                long to = ticks.isPresent() ? Reins.later(from, ticks.getAsLong()) : Math.max(from, event + 1);
                // Otherwise the paused run would move when the barrier does.
                helm.reins.pauseAt(Math.min(to, helm.reins.barrier()));
            }
            return true;
        });
        settle();
    }

    /** Returns false if no message came to be followed. The machine then stands still all the same. */
    private boolean follow(AckTrail acks) {
        record Start(int marks, long rests) {}
        AtomicReference<@Nullable Start> begun = new AtomicReference<>();
        AtomicLong stepsLeft = new AtomicLong((long) STEPS_TO_FIND_MESSAGE * hosts);
        try {
            return errands.until(() -> {
                Start start = begun.get();
                if (start == null) {
                    acks.begin();
                    begun.set(new Start(acks.marks(), helm.rests));
                    helm.reins.slacken();
                    helm.motion = Helm.Motion.FOLLOWING;
                    return Optional.empty();
                }
                acks.look();
                boolean moved = acks.marks() != start.marks();
                if (!moved
                        && helm.isFollowing()
                        && helm.rests == start.rests()
                        && (acks.marks() > 0 || stepsLeft.decrementAndGet() > 0)) {
                    return Optional.empty();
                }
                freeze();
                return Optional.of(moved);
            });
        } catch (Refusal late) {
            errands.call(this::freeze);
            throw late;
        }
    }

    private boolean freeze() {
        helm.motion = helm.isFollowing() ? Helm.Motion.FROZEN : helm.motion;
        return true;
    }
}
