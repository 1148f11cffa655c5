package prn.verif.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import prn.verif.internal.world.Move;

/**
 * Moves drawn from a seed, in bursts. Each burst has its own odds for each part, and many of those are zero: an
 * auxiliary processor starves, a host runs ahead into a full FIFO, messages hang in the network and overtake.
 */
record HostileSchedule(long seed, int length) {
    private static final List<Integer> ODDS = List.of(0, 0, 1, 4, 4, 12);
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
