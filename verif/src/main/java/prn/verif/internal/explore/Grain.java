package prn.verif.internal.explore;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import prn.host.internal.Message;
import prn.network.internal.ClockedNetwork;
import prn.network.internal.FastNetwork;
import prn.verif.internal.world.HeldNetwork;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.World;

/** How finely a search interleaves. */
public enum Grain {
    /**
     * The search starts at the first step. The network's input, its output and a message's arrival are separate steps.
     */
    FINE,
    /**
     * The search starts once every pair has stepped. A reduction is one step, and a host steps as soon as a message
     * arrives.
     */
    COARSE,
    /**
     * Like {@link #COARSE}, but the pairs that have no events take one step together, with all messages to and from
     * them.
     */
    CROWD;

    /** Returns the moves made before the search begins. */
    List<Move> opening(World world) {
        List<Move> moves = new ArrayList<>();
        for (int pair = 0; this != FINE && pair < world.pairs(); pair++) {
            Collections.addAll(moves, new Move(Move.Kind.HOST, pair), new Move(Move.Kind.AUX, pair));
        }
        return moves;
    }

    /** Returns the steps that can come next, each as its moves. */
    List<List<Move>> steps(World world) {
        List<List<Move>> steps = new ArrayList<>();
        IntPredicate inCrowd =
                pair -> this == CROWD && world.setup().script().lines().stream().noneMatch(line -> line.lp() == pair);
        List<Move> ofCrowd = new ArrayList<>();
        for (int pair = 0; pair < world.pairs(); pair++) {
            for (Move.Kind kind :
                    !world.hasCoprocessor(pair) ? List.of(Move.Kind.HOST) : List.of(Move.Kind.HOST, Move.Kind.AUX)) {
                if (inCrowd.test(pair)) {
                    ofCrowd.add(new Move(kind, pair));
                } else {
                    steps.add(List.of(new Move(kind, pair)));
                }
            }
        }
        List<HeldNetwork.Parcel> travelling = world.hostNetwork().travelling();
        for (int index = 0; index < travelling.size(); index++) {
            Message message = travelling.get(index).message();
            Move deliver = new Move(Move.Kind.DELIVER, index);
            if (inCrowd.test(message.from()) || inCrowd.test(message.to())) {
                // Deliver the last message first, so that the others keep their indexes.
                ofCrowd.add(0, deliver);
            } else {
                steps.add(this == FINE ? List.of(deliver) : List.of(deliver, new Move(Move.Kind.HOST, message.to())));
            }
        }
        if (!ofCrowd.isEmpty()) {
            steps.add(ofCrowd);
        }
        FastNetwork network = world.network();
        if (network != null && network.quietUntil() != ClockedNetwork.FOR_EVER) {
            steps.add(this == FINE ? List.of(Move.NETWORK) : List.of(Move.NETWORK, Move.NETWORK));
        }
        if (IntStream.range(0, world.pairs())
                .anyMatch(pair -> world.machine().host(pair).wakeAtNs() != Long.MAX_VALUE)) {
            steps.add(List.of(Move.TIME));
        }
        return steps;
    }
}
