package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import prn.network.Network;
import prn.network.Operator;
import prn.network.Shape;
import prn.network.StateVector;

/** The network model, as the reference for a test bench. */
class NetworkTest {
    @Test
    void aVectorComesThroughInOneReductionCycle() {
        Network network = new Network(new Shape(4, List.of(Operator.MIN, Operator.SUM)));
        StateVector vector = new StateVector(2);
        for (int port = 0; port < 4; port++) {
            vector.set(0, 40 - 10 * port, port);
            vector.set(1, 5, 0);
            network.write(port, vector);
        }

        // After one clock, the top row holds the minimum of ports 0 and 1, and that of 2 and 3.
        network.clock();
        assertEquals(List.of(30L, 10L), List.of(network.nodeValue(2), network.nodeValue(3)));

        boolean complete = false;
        while (!complete) {
            complete = network.clock();
        }
        network.read(vector);
        assertEquals(3, network.cycle());
        assertEquals(List.of(10L, 3L, 20L), List.of(vector.value(0), vector.tag(0), vector.value(1)));
    }
}
