package prn.emulator.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import prn.emulator.internal.code.CompiledSources;
import prn.emulator.internal.plan.Catalog;
import prn.emulator.internal.plan.LoadedParts;
import prn.emulator.internal.plan.Planner;
import prn.engine.internal.describe.Choice;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Machine;
import prn.engine.internal.machine.Plan;
import prn.host.internal.HostAccess;
import prn.host.internal.HostNetwork;
import prn.host.internal.Input;
import prn.host.internal.Message;
import prn.host.internal.RunState;
import prn.network.internal.ReductionNetwork;

/** PHOLD's events are conserved, so a cut that has lost one, or kept a cancelled one, has the wrong number. */
@Tag("slow")
class CutTest {
    private static final int LPS = 24;
    private static final int HOSTS = 4;
    private static final int STEPS_PER_INPUT = 20_000;
    private static final long FAR = 100_000_000_000L;

    private final Random random = new Random(1);
    private final List<Message> underWay = new ArrayList<>();

    /** Delivers late, and in any order. */
    private final class Shuffling implements HostNetwork.Endpoint {
        private final int host;

        Shuffling(int host) {
            this.host = host;
        }

        @Override
        public void send(Message message) {
            underWay.add(new Message());
            underWay.get(underWay.size() - 1).copyFrom(message);
        }

        @Override
        public boolean flush() {
            return false;
        }

        @Override
        public void forEachUnderWay(Consumer<Message> visitor) {
            underWay.stream().filter(message -> message.to() == host).forEach(visitor);
        }

        @Override
        public boolean poll(Message into) {
            int index = random.nextInt(underWay.size() + 1);
            if (index == underWay.size() || underWay.get(index).to() != host) {
                return false;
            }
            into.copyFrom(underWay.remove(index));
            return true;
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fifo-size=2",
                "cancellation=lazy aggregate=8",
                "gvt=mattern",
                "gvt=prn-count",
                "sync=breathing",
                "sync=lockstep"
            })
    void afterEveryStepTheCutHasThePopulation(String flags) {
        RunDescription run = RunDescription.of(new Choice("phold"));
        for (String flag : ("end=1e6 remote=1 lookahead=0 history=8 pairs=" + HOSTS + " lps=" + LPS + " " + flags)
                .split(" ", -1)) {
            run = Catalog.set(run, flag.split("=", -1)[0], flag.split("=", -1)[1]);
        }
        Plan plan = Planner.plan(new LoadedParts(run, new CompiledSources(), false, warning -> {}), warning -> {});
        AtomicLong clockNs = new AtomicLong();
        RunState runState = new RunState(plan.workload(), null, null);
        try (Machine machine = new Machine(
                plan, new Machine.Surroundings(Shuffling::new, clockNs::get, 2, List.of(), runState, () -> false))) {
            for (int step = 0; step < 100_000; step++) {
                // Whether it is held back, in flight or waiting, an input is one more event of the cut, at once.
                int population = LPS + 1 + step / STEPS_PER_INPUT;
                if (step % STEPS_PER_INPUT == 0) {
                    new HostAccess(machine.host(0)).inject(new Input(FAR + step, LPS - 1, 0, 0, 0, 0));
                }
                clockNs.addAndGet(10_000);
                machine.host(random.nextInt(HOSTS)).step();
                Stream.ofNullable(machine.auxiliary(random.nextInt(HOSTS))).forEach(auxiliary -> auxiliary.step(1));
                Stream.ofNullable(machine.network()).forEach(ReductionNetwork::step);
                machine.cut().ifPresent(cut -> assertThat(cut.eventCount()).isEqualTo(population));
            }
            assertThat(machine.progress().committed()).isGreaterThan(500);
        }
    }
}
