package prn.verif.internal.checkers;

import java.util.ArrayDeque;
import prn.network.Operator;
import prn.network.Shape;
import prn.network.StateVector;
import prn.network.internal.FastNetwork;
import prn.reduction.internal.Afa2p;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Watcher;
import prn.verif.internal.world.World;

/**
 * Checks P2, P3, P4 and P13, by comparing the network's output with a plain fold over the vectors as they stood at each
 * input cycle.
 */
final class NetworkChecker implements Watcher {
    private record Reduction(long dueCycle, StateVector result) {}

    private final World world;
    private final FastNetwork network;
    private final Shape shape;
    private final ArrayDeque<Reduction> pipeline = new ArrayDeque<>();
    private StateVector expected;
    private long cycle;

    NetworkChecker(World world, FastNetwork network) {
        this.world = world;
        this.network = network;
        shape = network.shape();
        expected = new StateVector(shape.elements());
    }

    @Override
    public void afterMove(Move move) {
        if (move.kind() != Move.Kind.NETWORK) {
            return;
        }
        StateVector current = fold();
        if (network.cycle() == cycle && !world.output().equals(current)) {
            world.report(Claim.P3, "the network is idle, but has not reduced the vectors to " + current);
        }
        for (; cycle < network.cycle(); cycle++) {
            if (cycle % shape.elements() == 0) {
                pipeline.add(new Reduction(cycle + shape.reductionCycles(), current));
            }
        }
        StateVector previous = expected;
        while (!pipeline.isEmpty() && pipeline.peek().dueCycle <= cycle) {
            expected = pipeline.remove().result;
        }
        StateVector output = world.output();
        if (!output.equals(expected)) {
            boolean mistimed =
                    output.equals(previous) || pipeline.stream().anyMatch(later -> later.result.equals(output));
            boolean onlyAcks = world.runsAfa2p() && Afa2p.gvt(output) == Afa2p.gvt(expected);
            world.report(
                    mistimed ? Claim.P4 : onlyAcks ? Claim.P13 : Claim.P2,
                    "the output is " + output + ", not " + expected);
        }
    }

    private StateVector fold() {
        StateVector result = new StateVector(shape.elements());
        result.copyFrom(world.input(0));
        for (int port = 1; port < shape.ports(); port++) {
            StateVector vector = world.input(port);
            for (int element = 0; element < shape.elements(); element++) {
                Operator operator = shape.operators().get(element);
                long value = operator.apply(result.value(element), vector.value(element));
                boolean selective = operator == Operator.MIN || operator == Operator.MAX;
                result.set(
                        element, value, (selective && value != result.value(element) ? vector : result).tag(element));
            }
        }
        return result;
    }
}
