package prn.fpga.internal.cosim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import prn.network.Operator;
import prn.network.StateVector;

/**
 * Looks for a choice of one vector for each port whose reduction has the elements that a core showed.
 *
 * <p>Under SUM that is a subset-sum problem, so the search has a budget. It strikes out vectors that no choice can
 * have. Then it tries the choices whose vectors were all current at some edge, and all other choices if they are few.
 * It says {@link Outcome#NONE} only when that is certain.
 */
final class Explanations {
    enum Outcome {
        FOUND,
        NONE,
        UNDECIDED
    }

    private static final int MOST_CHOICES = 4096;
    private static final int MOST_GUESSES = 256;

    private final List<Operator> operators;
    private final int valueShift;
    private final StateVector shown;
    private final int[] elements;
    private final List<List<Committed>> candidates;
    private final Committed[] choice;
    private final Committed[] found;
    private final StateVector reduced;
    private long budget;

    /**
     * Prepares a search.
     *
     * @param read a bit for each element that was shown
     * @param candidates each port's vectors, oldest first
     * @param found a choice that fitted an earlier output; it is overwritten by a choice that fits this output
     * @param budget the work allowed, counted in reads of one element of one vector
     */
    Explanations(
            List<Operator> operators,
            int valueBits,
            StateVector shown,
            long read,
            List<List<Committed>> candidates,
            Committed[] found,
            long budget) {
        this.found = found;
        this.operators = operators;
        this.shown = shown;
        this.candidates = new ArrayList<>(candidates);
        this.budget = budget;
        valueShift = Long.SIZE - valueBits;
        elements = BitSet.valueOf(new long[] {read}).stream().toArray();
        choice = new Committed[candidates.size()];
        reduced = new StateVector(shown.elements());
    }

    /** Reduces one element over a vector from each port, lowest port first, and stores the result in {@code into}. */
    static void reduce(Committed[] vectors, Operator operator, int element, int valueBits, StateVector into) {
        int shift = Long.SIZE - valueBits;
        long value = vectors[0].vector().value(element) << shift;
        long tag = vectors[0].vector().tag(element);
        for (int port = 1; port < vectors.length; port++) {
            long next = operator.apply(value, vectors[port].vector().value(element) << shift);
            if (next != value && selects(operator)) {
                tag = vectors[port].vector().tag(element);
            }
            value = next;
        }
        into.set(element, value >>> shift, tag);
    }

    long budgetLeft() {
        return budget;
    }

    /** Returns the vectors of a port that a choice may still have. */
    List<Committed> candidates(int port) {
        return candidates.get(port);
    }

    /** Returns what a full {@link #search} takes from the budget, at least. */
    long cost() {
        return size() * elements.length;
    }

    /** Returns whether there is only one choice. */
    boolean isSettled() {
        return size() == choice.length;
    }

    /**
     * Tries only the likely choices: the one that fitted before, and those whose vectors were all current at some edge.
     */
    boolean guess() {
        boolean stillAllowed = IntStream.range(0, found.length)
                .allMatch(port ->
                        found[port].number() >= candidates.get(port).get(0).number());
        return (stillAllowed && fits(found)) || anyStoodTogether();
    }

    Outcome search() {
        candidates.replaceAll(ArrayList::new);
        for (long before = -1, left = size(); left != before && left > choice.length; before = left, left = size()) {
            budget -= left * elements.length;
            for (int element : elements) {
                if (!strikeOut(element)) {
                    return Outcome.NONE;
                }
            }
        }
        boolean adds = Arrays.stream(elements).anyMatch(element -> operators.get(element) == Operator.SUM);
        double choices = candidates.stream().mapToDouble(List::size).reduce(1, (one, other) -> one * other);
        boolean few = choices == 1 || (choices <= MOST_CHOICES && choices * choice.length <= budget);
        // Under SUM, only trying every choice tells which vectors the output has.
        if ((!few || !adds) && guess()) {
            return Outcome.FOUND;
        }
        return few ? tryAll((int) choices) : Outcome.UNDECIDED;
    }

    private long size() {
        long size = 0;
        for (List<Committed> own : candidates) {
            size += own.size();
        }
        return size;
    }

    /** Removes the vectors that cannot give this element's value and tag. Returns false if that leaves no choice. */
    private boolean strikeOut(int element) {
        Operator operator = operators.get(element);
        long value = shown.value(element) << valueShift;
        long tag = shown.tag(element);
        if (operator != Operator.SUM) {
            candidates.forEach(own -> own.removeIf(each -> operator.apply(value, valueOf(each, element)) != value));
        }
        if (selects(operator)) {
            return keepWinners(element, value, tag) && candidates.stream().noneMatch(List::isEmpty);
        }
        candidates.get(0).removeIf(each -> each.vector().tag(element) != tag);
        return (operator == Operator.SUM || keepSources(element, value, operator.identity() << valueShift))
                && candidates.stream().noneMatch(List::isEmpty);
    }

    /**
     * Narrows the candidates under MIN or MAX: some port must have both the value and the tag, and no lower port may
     * tie with it.
     */
    private boolean keepWinners(int element, long value, long tag) {
        Predicate<Committed> ties = each -> valueOf(each, element) == value;
        Predicate<Committed> wins = ties.and(each -> each.vector().tag(element) == tag);
        int lowest = -1;
        for (int port = 0; port < choice.length; port++) {
            List<Committed> own = candidates.get(port);
            if (lowest < 0) {
                own.removeIf(ties.and(wins.negate()));
            }
            if (own.stream().anyMatch(wins)) {
                if (lowest >= 0) {
                    return true;
                }
                lowest = port;
            }
        }
        if (lowest >= 0) {
            candidates.get(lowest).removeIf(wins.negate());
        }
        return lowest >= 0;
    }

    /** Narrows the candidates under AND or OR: each bit that differs from the identity must come from some port. */
    private boolean keepSources(int element, long value, long identity) {
        long[] given = new long[choice.length];
        long once = 0;
        long twice = 0;
        for (int port = 0; port < given.length; port++) {
            for (Committed each : candidates.get(port)) {
                given[port] |= valueOf(each, element) ^ identity;
            }
            twice |= once & given[port];
            once |= given[port];
        }
        for (int port = 0; port < given.length; port++) {
            long alone = given[port] & ~twice;
            candidates.get(port).removeIf(each -> (alone & ~(valueOf(each, element) ^ identity)) != 0);
        }
        return once == (value ^ identity);
    }

    /**
     * Tries the choices whose vectors were all current at some edge. It goes back from the newest, undoing one edge's
     * commits at a time.
     */
    private boolean anyStoodTogether() {
        int[] at = candidates.stream().mapToInt(own -> own.size() - 1).toArray();
        for (int tried = 1; !fits(at); tried++) {
            long latest = -1;
            for (int port = 0; port < at.length; port++) {
                latest = at[port] > 0 ? Math.max(latest, choice[port].edge()) : latest;
            }
            if (latest < 0 || tried == MOST_GUESSES) {
                return false;
            }
            for (int port = 0; port < at.length; port++) {
                at[port] -= at[port] > 0 && choice[port].edge() == latest ? 1 : 0;
            }
        }
        return true;
    }

    private Outcome tryAll(int choices) {
        budget -= (long) choices * choice.length;
        int[] at = new int[choice.length];
        Set<Committed> used = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int tried = 0; tried < choices; tried++) {
            if (fits(at)) {
                Collections.addAll(used, choice);
            }
            for (int port = 0;
                    port < at.length && ++at[port] == candidates.get(port).size();
                    port++) {
                at[port] = 0;
            }
        }
        candidates.forEach(own -> own.retainAll(used));
        return used.isEmpty() ? Outcome.NONE : Outcome.FOUND;
    }

    private boolean fits(int[] at) {
        Arrays.setAll(choice, port -> candidates.get(port).get(at[port]));
        return fits(choice);
    }

    private boolean fits(Committed[] vectors) {
        for (int element : elements) {
            reduce(vectors, operators.get(element), element, Long.SIZE - valueShift, reduced);
            if (reduced.value(element) != shown.value(element) || reduced.tag(element) != shown.tag(element)) {
                return false;
            }
        }
        System.arraycopy(vectors, 0, found, 0, found.length);
        return true;
    }

    /** Returns a value shifted to the top of a long, where signs and carries come out as they do at the RTL's width. */
    private long valueOf(Committed committed, int element) {
        return committed.vector().value(element) << valueShift;
    }

    private static boolean selects(Operator operator) {
        return operator == Operator.MIN || operator == Operator.MAX;
    }
}
