package prn.verif.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import prn.host.internal.Nodes;
import prn.verif.internal.world.Move;

/**
 * An adversarial schedule: moves drawn from a seed, in bursts. Each burst has its own odds for each part, and many odds
 * are zero. So an auxiliary processor starves, a host runs ahead into a full FIFO, or messages hang in the network and
 * overtake each other.
 */
record HostileSchedule(long seed, int length) {
    private static final List<Integer> ODDS = List.of(0, 0, 1, 4, 4, 12);

    /**
     * The odds for a subtree's moves. A vector needs all three kinds of move in turn, so these odds are zero less
     * often.
     */
    private static final List<Integer> LINK_ODDS = List.of(0, 1, 2, 4, 4, 4, 8);

    private static final List<Move.Kind> AUXILIARY =
            List.of(Move.Kind.AUX, Move.Kind.AUX, Move.Kind.AUX, Move.Kind.AUX_ALL, Move.Kind.AUX_NONE);

    List<Move> moves(int pairs) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Move> moves = new ArrayList<>();
        while (moves.size() < length) {
            List<Integer> urn = new ArrayList<>();
            for (int part = 0; part < 2 * pairs + 4; part++) {
                urn.addAll(Collections.nCopies(ODDS.get(random.nextInt(ODDS.size())), part));
            }
            for (int burst = random.nextInt(4, 50); burst > 0 && !urn.isEmpty(); burst--) {
                moves.add(move(urn.get(random.nextInt(urn.size())), pairs, random));
            }
        }
        return moves.subList(0, length);
    }

    /** Mixes in moves of the subtrees, also in bursts, so that one node's vectors can be far staler than another's. */
    List<Move> withSubtrees(Iterable<Move> others, Nodes nodes) {
        SplittableRandom random = new SplittableRandom(seed + 1);
        List<Move> moves = new ArrayList<>();
        List<Move> urn = new ArrayList<>();
        for (Move other : others) {
            if (moves.isEmpty() || random.nextInt(30) == 0) {
                urn.clear();
                for (int node = 0; node < nodes.count(); node++) {
                    for (Move.Kind kind : List.of(Move.Kind.SUBTREE, Move.Kind.UP, Move.Kind.DOWN)) {
                        urn.addAll(Collections.nCopies(
                                LINK_ODDS.get(random.nextInt(LINK_ODDS.size())), new Move(kind, nodes.firstOf(node))));
                    }
                }
            }
            moves.add(other);
            for (int left = urn.isEmpty() ? 0 : random.nextInt(4); left > 0; left--) {
                moves.add(urn.get(random.nextInt(urn.size())));
            }
        }
        return moves;
    }

    private static Move move(int part, int pairs, SplittableRandom random) {
        if (part < pairs) {
            return new Move(Move.Kind.HOST, part);
        }
        if (part < 2 * pairs) {
            return new Move(AUXILIARY.get(random.nextInt(AUXILIARY.size())), part - pairs);
        }
        return switch (part - 2 * pairs) {
            case 0 -> new Move(Move.Kind.DELIVER, random.nextBoolean() ? 0 : random.nextInt(4));
            case 1 -> random.nextInt(3) == 0 ? Move.TIME : new Move(Move.Kind.DELIVER, random.nextInt(2));
            default -> Move.NETWORK;
        };
    }
}
