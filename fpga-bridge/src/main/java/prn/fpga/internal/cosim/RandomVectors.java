package prn.fpga.internal.cosim;

import java.util.SplittableRandom;
import prn.fpga.internal.cosim.Episodes.Episode;
import prn.network.StateVector;

/** The random stimulus of a board: whole vectors between its minor cycles, at a changing pace. */
final class RandomVectors {
    private static final double[] WRITES_PER_CYCLE = {0.05, 0.3, 0.7};
    private static final int CYCLES_AT_ONE_PACE = 64;

    private final Lockstep lockstep;
    private final SplittableRandom random;
    private final Words values;
    private final Words tags;

    RandomVectors(Lockstep lockstep, long seed) {
        this.lockstep = lockstep;
        random = new SplittableRandom(seed);
        values = new Words(lockstep.size().valueBits(), random);
        tags = new Words(lockstep.size().tagBits(), random);
    }

    void run() {
        Episodes episodes = new Episodes(lockstep.size(), random);
        while (!lockstep.isOver()) {
            run(episodes.next());
        }
    }

    private void run(Episode episode) {
        Sequencer network = new Sequencer(lockstep, episode.operators());
        StateVector vector = new StateVector(episode.operators().size());
        double pace = 0;
        for (long cycle = 0; cycle < episode.cycles() && !lockstep.isOver(); cycle++) {
            if (cycle % CYCLES_AT_ONE_PACE == 0) {
                pace = WRITES_PER_CYCLE[random.nextInt(WRITES_PER_CYCLE.length)];
                values.vary();
            }
            while (random.nextDouble() < pace) {
                for (int element = 0; element < vector.elements(); element++) {
                    vector.set(element, values.next(), tags.uniform());
                }
                network.port(random.nextInt(lockstep.size().ports())).write(vector);
            }
            network.advance(1);
        }
    }
}
