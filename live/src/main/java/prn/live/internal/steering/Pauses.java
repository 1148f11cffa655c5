package prn.live.internal.steering;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.sim.Model;

/** The part of a {@link Router} that pauses, resumes and single-steps a run. */
public final class Pauses {
    /** How many steps per host the cycle engine may take while waiting for a message to follow. */
    private static final int STEPS_TO_FIND_MESSAGE = 2000;

    private final LiveController controller;
    private final RequestQueue requests;
    private final @Nullable AckTrail trail;
    private final int hosts;
    private final Supplier<HostsSnapshot> snapshots;

    Pauses(LiveController controller, @Nullable AckTrail trail, int hosts, Supplier<HostsSnapshot> snapshots) {
        this.controller = controller;
        this.trail = trail;
        this.hosts = hosts;
        this.snapshots = snapshots;
        requests = controller.requests;
    }

    /**
     * Stops GVT, and returns once every event before it is committed. A machine that was frozen at a phase of an
     * acknowledgment is first unfrozen, and comes to rest.
     */
    public void pause() {
        pauseAndSettle();
    }

    private HostsSnapshot pauseAndSettle() {
        requests.await(() -> {
            unfreeze();
            return controller.isPaused() || tryPause();
        });
        return settle();
    }

    private boolean tryPause() {
        Optional<LiveNode.ClockHold> found = controller.clockHold(clockHold -> false);
        found.ifPresent(clockHold -> controller.gvtLimit.pauseAt(clockHold.clock()));
        return found.isPresent();
    }

    private HostsSnapshot settle() {
        requests.await(() -> controller.isFrozen()
                || controller.feed.time() >= Math.min(controller.gvtLimit.pause(), controller.gvtLimit.barrier())
                || !controller.isPaused());
        return snapshots.get();
    }

    public void resume() {
        requests.call(() -> {
            unfreeze();
            controller.gvtLimit.pauseAt(Model.NEVER);
            return true;
        });
        // Wait one more step, by which the controller has updated its state.
        requests.await(() -> true);
    }

    private void unfreeze() {
        controller.motion = LiveController.Motion.FREE;
        Stream.ofNullable(trail).forEach(AckTrail::forget);
    }

    /**
     * Pauses, and then lets GVT advance by some ticks. If no number is given, GVT goes just past the next event; or, if
     * acknowledgments can be followed, the machine runs to the next phase of an acknowledgment.
     */
    public void step(OptionalLong ticks) {
        if (ticks.isEmpty() && trail != null && follow(trail)) {
            return;
        }
        long next = pauseAndSettle().nextEventTime();
        requests.call(() -> {
            long from = controller.gvtLimit.pause();
            long event = Math.min(next, controller.injections.earliest());
            if (from != Model.NEVER && (ticks.isPresent() || event != Model.NEVER)) {
                long to = ticks.isPresent() ? GvtLimit.later(from, ticks.getAsLong()) : Math.max(from, event + 1);
                // Stop at the barrier, or the paused run would move when the barrier does.
                controller.gvtLimit.pauseAt(Math.min(to, controller.gvtLimit.barrier()));
            }
            return true;
        });
        settle();
    }

    /**
     * Runs the machine to the next phase of an acknowledgment, and freezes it. Returns false if there was no message to
     * follow; the machine is frozen all the same.
     */
    private boolean follow(AckTrail acks) {
        record Start(int marks, long idleSleeps) {}
        AtomicReference<@Nullable Start> begun = new AtomicReference<>();
        AtomicLong stepsLeft = new AtomicLong((long) STEPS_TO_FIND_MESSAGE * hosts);
        try {
            return requests.until(() -> {
                Start start = begun.get();
                if (start == null) {
                    acks.begin();
                    begun.set(new Start(acks.marks(), controller.idleSleeps));
                    controller.gvtLimit.liftPauseAndPace();
                    controller.motion = LiveController.Motion.FOLLOWING;
                    return Optional.empty();
                }
                acks.look();
                boolean moved = acks.marks() != start.marks();
                if (!moved
                        && controller.isFollowing()
                        && controller.idleSleeps == start.idleSleeps()
                        && (acks.marks() > 0 || stepsLeft.decrementAndGet() > 0)) {
                    return Optional.empty();
                }
                freeze();
                return Optional.of(moved);
            });
        } catch (Refusal late) {
            requests.call(this::freeze);
            throw late;
        }
    }

    private boolean freeze() {
        controller.motion = controller.isFollowing() ? LiveController.Motion.FROZEN : controller.motion;
        return true;
    }
}
