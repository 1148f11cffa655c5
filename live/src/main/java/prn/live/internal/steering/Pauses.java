package prn.live.internal.steering;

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

    private final LiveController controller;
    private final RequestQueue requests;
    private final @Nullable AckTrail trail;
    private final int hosts;
    private final Supplier<HostsSnapshot> surveys;

    Pauses(LiveController controller, @Nullable AckTrail trail, int hosts, Supplier<HostsSnapshot> surveys) {
        this.controller = controller;
        this.trail = trail;
        this.hosts = hosts;
        this.surveys = surveys;
        requests = controller.requests;
    }

    /** Stops GVT, and returns once all before it is committed. A machine that stood at a phase of an acknowledgment first comes to rest. */
    public void pause() {
        comeToRest();
    }

    private HostsSnapshot comeToRest() {
        requests.await(() -> {
            thaw();
            return controller.isPaused() || catchPause();
        });
        return settle();
    }

    private boolean catchPause() {
        Optional<LiveNode.ClockHold> found = controller.clockHold(clockHold -> false);
        found.ifPresent(clockHold -> controller.gvtLimit.pauseAt(clockHold.clock()));
        return found.isPresent();
    }

    private HostsSnapshot settle() {
        requests.await(() -> controller.isFrozen()
                || controller.feed.time() >= Math.min(controller.gvtLimit.pause(), controller.gvtLimit.barrier())
                || !controller.isPaused());
        return surveys.get();
    }

    public void resume() {
        requests.call(() -> {
            thaw();
            controller.gvtLimit.pauseAt(Model.NEVER);
            return true;
        });
        // The step after that has the new state.
        requests.await(() -> true);
    }

    private void thaw() {
        controller.motion = LiveController.Motion.FREE;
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
        requests.call(() -> {
            long from = controller.gvtLimit.pause();
            long event = Math.min(next, controller.injections.earliest());
            if (from != Model.NEVER && (ticks.isPresent() || event != Model.NEVER)) {
                long to = ticks.isPresent() ? GvtLimit.later(from, ticks.getAsLong()) : Math.max(from, event + 1);
                // Otherwise the paused run would move when the barrier does.
                controller.gvtLimit.pauseAt(Math.min(to, controller.gvtLimit.barrier()));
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
            return requests.until(() -> {
                Start start = begun.get();
                if (start == null) {
                    acks.begin();
                    begun.set(new Start(acks.marks(), controller.rests));
                    controller.gvtLimit.slacken();
                    controller.motion = LiveController.Motion.FOLLOWING;
                    return Optional.empty();
                }
                acks.look();
                boolean moved = acks.marks() != start.marks();
                if (!moved
                        && controller.isFollowing()
                        && controller.rests == start.rests()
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
