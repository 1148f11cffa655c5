package prn.verif.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tuple;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import prn.reduction.internal.AckTag;
import prn.verif.internal.world.Script;
import prn.verif.internal.world.Setup;

/**
 * The jqwik property behind {@code prn verify}: on any machine, workload and schedule, the claims hold. A schedule
 * is drawn as a seed, which has no smaller form, so {@link Shrinker} works on the moves themselves. What is drawn here is
 * small, and {@link Widening} makes some of it large.
 */
final class GvtProperty {
    private static final long WRAP = 1L << AckTag.SEQUENCE_BITS;

    @AddLifecycleHook(Configure.class)
    @Property(edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
    boolean claimsHold(@ForAll("setups") Setup setup, @ForAll("schedules") HostileSchedule schedule) {
        return Search.current().holds(setup, schedule);
    }

    @Provide
    Arbitrary<HostileSchedule> schedules() {
        return Combinators.combine(Arbitraries.randomValue(Random::nextLong), uniform(0, 500))
                .as(HostileSchedule::new);
    }

    @Provide
    Arbitrary<Setup> setups() {
        return Combinators.combine(
                        Arbitraries.of(2, 3, 3, 3, 4, 1),
                        Arbitraries.of(1, 1, 2, 3),
                        Arbitraries.of(16, 8, 4, 2, 1),
                        Arbitraries.of(64, 64, 3, 1),
                        Arbitraries.of(1, 1, 1, 3),
                        Arbitraries.of(false, false, true),
                        Arbitraries.of(0L, WRAP - 1, WRAP - 3),
                        scripts())
                .as(Setup::new);
    }

    /** Short delays make ties, and a parent close behind its child makes the chains along which rollbacks cascade. */
    private static Arbitrary<Script> scripts() {
        Arbitrary<Script.Line> relative = Combinators.combine(
                        uniform(0, 3),
                        uniform(0, 11),
                        Arbitraries.of(10L, 20L, 1L, 0L, 0L, 5L),
                        Arbitraries.of(false, false, true),
                        Arbitraries.frequency(
                                Tuple.of(16, Script.Fails.NEVER),
                                Tuple.of(3, Script.Fails.IF_ODD),
                                Tuple.of(1, Script.Fails.ALWAYS)))
                .as(Script.Line::new);
        return Combinators.combine(
                        Arbitraries.of(3, 2, 3, 4, 6),
                        relative.list().ofMaxSize(20).withSizeDistribution(RandomDistribution.uniform()),
                        Arbitraries.of(false, true),
                        uniform(0, 4))
                .as((lps, drawn, objects, failing) -> {
                    List<Script.Line> lines = new ArrayList<>();
                    for (Script.Line line : drawn) {
                        int parent = line.parent() == 0
                                ? Script.START
                                : Math.max(Script.START, lines.size() - line.parent());
                        lines.add(new Script.Line(
                                parent,
                                line.lp() % lps,
                                line.delay(),
                                line.fickle(),
                                failing == 0 ? line.fails() : Script.Fails.NEVER));
                    }
                    return new Script(lps, lines, objects);
                });
    }

    private static Arbitrary<Integer> uniform(int lowest, int highest) {
        return Arbitraries.integers().between(lowest, highest).withDistribution(RandomDistribution.uniform());
    }

    /** Takes the tries and the seed from the search in hand. */
    static final class Configure implements AroundPropertyHook {
        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
            context.attributes().setTries(Search.current().tries());
            context.attributes().setSeed(Long.toString(Search.current().seed()));
            return property.execute();
        }
    }
}
