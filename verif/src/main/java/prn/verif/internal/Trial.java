package prn.verif.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import prn.engine.internal.machine.Algorithm;
import prn.host.internal.HostCounters;
import prn.host.internal.Nodes;
import prn.verif.internal.checkers.Checkers;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.HeldNetwork;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Setup;
import prn.verif.internal.world.Violation;
import prn.verif.internal.world.World;

/**
 * One checked run. A hostile phase, in which any part may starve, tests safety. A fair phase then tests progress: every
 * part steps in turn, first with the hosts paused and then to the end. Progress is judged in rounds, never by a clock.
 */
final class Trial {
    /** The longest schedule that is expanded into single steps. */
    private static final int MAX_SPELT_OUT = 1500;

    /** Rounds without an event or a new GVT, beyond which a machine that is still busy counts as stalled. */
    private static final int STALL_ROUNDS = 300;

    private static final int STALL_ROUNDS_PER_PAIR = 20;
    private static final int STALL_ROUNDS_PER_MESSAGE = 20;
    private static final int MOST_MESSAGES_WAITED_FOR = 1000;
    private static final int NOBODY = -1;

    private final World world;
    private final Nodes nodes;
    private final Set<Claim> sought;

    /** The moves played, as they were given and as single steps; and how many of each came before the last phase. */
    private final List<Move> moves = new ArrayList<>();

    private final List<Move> steps = new ArrayList<>();
    private int movesBeforeStall;
    private long stepCount;
    private long stepsBeforeStall;
    private int vacuousMoves;
    private long effort;
    private long roundCount;

    /** Makes a trial that ends at the first violation of a sought claim. */
    Trial(Setup setup, Algorithm gvt, Set<Claim> sought) {
        this.sought = sought;
        nodes = setup.nodes();
        world = new World(setup, gvt);
        Checkers.attach(world);
    }

    World world() {
        return world;
    }

    /** Plays a schedule, then the fair phase, and returns the violation that ended the run, if any. */
    Optional<Violation> play(Iterable<Move> schedule) {
        for (Move move : schedule) {
            if (!isOver()) {
                vacuousMoves += world.isPossible(move) ? 0 : 1;
                make(move);
            }
        }
        endPhase();
        world.beginFairPhase();
        if (sought.contains(Claim.CONVERGES) || sought.contains(Claim.CRITERION_1)) {
            runFairly(Move.PAUSE, () -> world.lowestGvt() == world.trueGvt());
            if (!isOver()) {
                world.endPause();
            }
        }
        runFairly(Move.RESUME, () -> world.isFinished() && !world.runsAfa2p());
        if (!hasBroken()) {
            world.end();
        }
        return violation();
    }

    /**
     * Returns the moves that lead to the violation. For a stall, the fair phase in which it showed is left out, since a
     * replay adds it.
     */
    List<Move> schedule() {
        return List.copyOf(isStall() ? moves.subList(0, movesBeforeStall) : moves);
    }

    /** Returns {@link #schedule} with each round expanded into single steps, unless that is too long to be of use. */
    Optional<List<Move>> speltOut() {
        long length = isStall() ? stepsBeforeStall : stepCount;
        return length > MAX_SPELT_OUT ? Optional.empty() : Optional.of(List.copyOf(steps.subList(0, (int) length)));
    }

    /** Returns how many of the given moves named a message or an auxiliary processor that was not there. */
    int vacuousMoves() {
        return vacuousMoves;
    }

    long rounds() {
        return roundCount;
    }

    /** Returns about how long the trial took, in steps of a small machine. */
    long cost() {
        return effort / 8
                + 4 * world.counters().processed
                + 50L * world.pairs()
                + world.setup().script().lines().size();
    }

    private boolean isStall() {
        return violation()
                .filter(violation -> violation.claim().isAboutProgress())
                .isPresent();
    }

    private Optional<Violation> violation() {
        return world.violations().stream()
                .filter(violation -> sought.contains(violation.claim()))
                .findFirst();
    }

    private boolean isOver() {
        return world.failure() != null || hasBroken();
    }

    /**
     * Returns whether a violation ends the trial. After a GVT that is too high, or an exception, the kernel's state
     * means nothing; and a livelock would never end.
     */
    private boolean hasBroken() {
        for (Violation violation : world.violations()) {
            Claim claim = violation.claim();
            if (sought.contains(claim)
                    || claim == Claim.CRITERION_1
                    || claim == Claim.NO_EXCEPTION
                    || claim == Claim.NO_LIVELOCK) {
                return true;
            }
        }
        return false;
    }

    private void make(Move move) {
        moves.add(move);
        switch (move.kind()) {
            case ROUNDS, CONTROL_ROUNDS -> {
                int played = 0;
                for (boolean worked = true; worked && played < move.index() && !isOver(); played++) {
                    worked = round(move.kind() == Move.Kind.ROUNDS, NOBODY);
                }
                moves.set(moves.size() - 1, new Move(move.kind(), played));
            }
            case ROUND_WITHOUT -> round(true, move.index());
            default -> step(move);
        }
    }

    private boolean step(Move move) {
        if (isOver()) {
            return false;
        }
        if (stepCount++ < MAX_SPELT_OUT) {
            steps.add(move);
        }
        effort += 8 + world.pairs() + world.hostNetwork().size() / 4;
        return world.apply(move);
    }

    private void endPhase() {
        movesBeforeStall = moves.size();
        stepsBeforeStall = stepCount;
    }

    private void runFairly(Move opening, BooleanSupplier reached) {
        if (isOver()) {
            return;
        }
        endPhase();
        make(opening);
        long progress = -1;
        int rounds = 0;
        int fruitless = 0;
        boolean worked = true;
        for (; worked && !reached.getAsBoolean(); rounds++) {
            worked = round(true, NOBODY);
            HostCounters counters = world.counters();
            long now = counters.processed + world.lowestGvt();
            fruitless = now == progress ? fruitless + 1 : 0;
            progress = now;
            long messages = Math.min(MOST_MESSAGES_WAITED_FOR, counters.messages + counters.antimessages);
            worked &= !isOver()
                    && fruitless
                            < STALL_ROUNDS
                                    + STALL_ROUNDS_PER_PAIR * world.pairs()
                                    + STALL_ROUNDS_PER_MESSAGE * messages;
        }
        moves.add(new Move(Move.Kind.ROUNDS, rounds));
    }

    private boolean round(boolean deliversEvents, int absent) {
        roundCount++;
        boolean worked = false;
        for (int pair = 0; pair < world.pairs(); pair++) {
            worked |= pair != absent && step(new Move(Move.Kind.HOST, pair));
            if (pair != absent && world.hasCoprocessor(pair)) {
                worked |= step(new Move(Move.Kind.AUX_ALL, pair));
            }
        }
        List<HeldNetwork.Parcel> travelling = world.hostNetwork().travelling();
        for (int index = 0; index < travelling.size() && !isOver(); ) {
            if (deliversEvents || travelling.get(index).message().isControl()) {
                worked |= step(new Move(Move.Kind.DELIVER, index));
            } else {
                index++;
            }
        }
        worked |= settleSubtrees(Move.Kind.SUBTREE);
        worked |= settleSubtrees(Move.Kind.UP);
        while (world.network() != null && step(Move.NETWORK)) {
            worked = true;
        }
        worked |= settleSubtrees(Move.Kind.DOWN);
        return step(Move.TIME) || worked;
    }

    private boolean settleSubtrees(Move.Kind kind) {
        boolean worked = false;
        for (int node = 0; world.hasSubtrees() && node < nodes.count(); node++) {
            while (step(new Move(kind, nodes.firstOf(node)))) {
                worked = true;
            }
        }
        return worked;
    }
}
