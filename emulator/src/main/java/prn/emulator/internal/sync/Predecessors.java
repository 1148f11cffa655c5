package prn.emulator.internal.sync;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.partition.Profile;
import prn.engine.internal.describe.Condition;
import prn.engine.internal.describe.Feature;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Scope;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.machine.Plan;
import prn.host.internal.ModelCalls;
import prn.host.internal.Partition;
import prn.host.internal.SequentialKernel;
import prn.sim.Model;
import prn.sim.ModelException;

/**
 * For each host, the others that send to it. Hosts with the same predecessors share a set. If there are too many sets,
 * neighbouring hosts share the union of theirs, which holds them back more but is no less safe.
 *
 * @param setOf by host, an index into the sets, or {@link #EVERYONE}
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, or changed.
public record Predecessors(List<BitSet> sets, int[] setOf) {
    /** Needs no set, since the network reduces over all hosts anyway. */
    static final int EVERYONE = -1;

    /** Where they come from. */
    public enum Source {
        ALL,
        MODEL,
        PROFILE
    }

    public static final Setting<Source> SOURCE = Setting.optional(
                    "predecessors",
                    Source.class,
                    "conservative, elastic: the hosts that a host heeds. By default all, and for elastic the model's or else a profile's")
            .scoped(Scope.PROTOCOL)
            .needing(Feature.SEVERAL_HOSTS);

    /** Its maximum keeps the state vector within the network's limit, even with the most ack lanes. */
    private static final Setting<Integer> ELEMENTS = Setting.of(
                    "target-elements", 32, "The most elements that they add to the state vector")
            .within(1, 120)
            .scoped(Scope.PROTOCOL)
            .needing(
                    Feature.SEVERAL_HOSTS,
                    Condition.flag("predecessors=model|profile").or(Condition.flag("sync=elastic")),
                    Condition.overriddenBy("predecessors=all"));

    public static final List<Setting<?>> FLAGS = List.of(SOURCE, ELEMENTS);

    static void check(RunDescription run, Model model) {
        if (run.find(SOURCE).equals(Optional.of(Source.MODEL)) && !areDeclared(model)) {
            throw new IllegalArgumentException(
                    "this model does not say where its LPs send, in Model.sendsTo; use --predecessors profile");
        }
    }

    static boolean areDeclared(Model model) {
        return IntStream.range(0, model.lps()).anyMatch(lp -> targetsOf(model, lp) != null);
    }

    static Predecessors of(Plan plan, Source usual) {
        Source source = plan.description().find(SOURCE).orElse(usual);
        BitSet[] senders = new BitSet[plan.pairs()];
        Arrays.setAll(senders, host -> new BitSet());
        switch (source) {
            case ALL -> Stream.of(senders).forEach(set -> set.set(0, senders.length));
            case MODEL -> askModel(plan.model(), plan.partition(), senders);
            case PROFILE -> {
                Partition partition = plan.partition();
                SequentialKernel.pilot(
                        plan.workload(),
                        Profile.usualEvents(partition.lps()),
                        (lp, time, from, sendTime) -> senders[partition.hostOf(lp)].set(partition.hostOf(from)));
            }
        }
        IntStream.range(0, senders.length).forEach(host -> senders[host].clear(host));
        Predecessors found = sharedBy(1, senders);
        for (int neighbours = 2; found.sets.size() > plan.get(ELEMENTS); neighbours++) {
            found = sharedBy(neighbours, senders);
        }
        return found;
    }

    private static int @Nullable [] targetsOf(Model model, int lp) {
        return ModelCalls.<Optional<int[]>>guard("sendsTo(" + lp + ")", () -> Optional.ofNullable(model.sendsTo(lp)))
                .orElse(null);
    }

    private static void askModel(Model model, Partition partition, BitSet[] senders) {
        BitSet sendAnywhere = new BitSet();
        for (int lp = 0; lp < partition.lps(); lp++) {
            int[] targets = targetsOf(model, lp);
            if (targets == null) {
                sendAnywhere.set(partition.hostOf(lp));
                continue;
            }
            for (int target : targets) {
                if (target < 0 || target >= partition.lps()) {
                    throw new ModelException(
                            "sendsTo(" + lp + ") names LP " + target + ", but LPs are 0 to " + (partition.lps() - 1),
                            null);
                }
                senders[partition.hostOf(target)].set(partition.hostOf(lp));
            }
        }
        Stream.of(senders).forEach(set -> set.or(sendAnywhere));
    }

    private static Predecessors sharedBy(int neighbours, BitSet[] senders) {
        Map<BitSet, Integer> indexes = new LinkedHashMap<>();
        int[] setOf = new int[senders.length];
        for (int first = 0; first < senders.length; first += neighbours) {
            int end = Math.min(senders.length, first + neighbours);
            BitSet union = new BitSet();
            Arrays.stream(senders, first, end).forEach(union::or);
            for (int host = first; host < end; host++) {
                boolean everyone = union.cardinality() + (union.get(host) ? 0 : 1) == senders.length;
                setOf[host] = everyone ? EVERYONE : indexes.computeIfAbsent(union, unused -> indexes.size());
            }
        }
        return new Predecessors(List.copyOf(indexes.keySet()), setOf);
    }
}
