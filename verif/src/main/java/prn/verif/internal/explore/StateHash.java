package prn.verif.internal.explore;

import static prn.host.internal.Randomness.fold;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.RunDescription;
import prn.host.internal.Host;
import prn.host.internal.Message;
import prn.host.internal.reflect.Layout;
import prn.host.internal.reflect.ObjectKind;
import prn.network.StateVector;
import prn.network.internal.FastNetwork;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.ReductionOptions;
import prn.verif.internal.world.HeldNetwork;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Taps;
import prn.verif.internal.world.Watcher;
import prn.verif.internal.world.World;

/**
 * Hashes a world into 64 bits, so that states with the same future are searched once.
 *
 * <p>The algorithm's objects are hashed field by field, less those marked {@code transient}. The parts around it count
 * things that do not bear on the future, such as cycles and ring positions, so each is hashed by what does: a kernel
 * by what it has done, a FIFO by its entries, the network by its vectors.
 */
final class StateHash implements Watcher {
    private static final List<Class<?>> OUTSIDE = List.of(
            Host.class,
            Taps.TappedPort.class,
            AuxProbe.class,
            ReductionOptions.class,
            RunDescription.class,
            com.lmax.disruptor.RingBuffer.class,
            com.lmax.disruptor.EventPoller.class);
    private static final ClassValue<Boolean> IS_OUTSIDE = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return OUTSIDE.stream().anyMatch(outside -> outside.isAssignableFrom(type));
        }
    };

    private final World world;
    private final long[] deeds;
    private final List<ArrayDeque<Long>> fifos = new ArrayList<>();
    private final long[] words = new long[Message.WORDS];
    private long lastOutput;
    private final long[] unread;

    StateHash(World world) {
        this.world = world;
        deeds = new long[world.pairs()];
        unread = new long[world.pairs()];
        IntStream.range(0, world.pairs()).forEach(pair -> fifos.add(new ArrayDeque<>()));
        lastOutput = of(world.output());
    }

    long value() {
        IdentityHashMap<Object, Integer> visited = new IdentityHashMap<>();
        long hash = fold(
                fold(fold(world.nowNs(), lastOutput), of(unread)),
                of(world.machine().algorithm(), visited));
        FastNetwork network = world.network();
        for (long word : network == null ? new long[0] : network.pipeline()) {
            hash = fold(hash, word);
        }
        for (int pair = 0; pair < world.pairs(); pair++) {
            Host host = world.machine().host(pair);
            // The GVT that a host has read only frees history, of which these runs never have too much.
            hash = fold(fold(hash, deeds[pair]), host.earliestWork());
            hash = fold(
                    fold(hash, of(host.agent(), visited)), of(world.machine().auxiliary(pair), visited));
            hash = fold(fold(hash, of(fifos.get(pair), visited)), of(world.presented(pair)));
            for (HeldNetwork.Parcel parcel : world.hostNetwork().inbox(pair)) {
                hash = fold(hash, fold(of(parcel.message()), parcel.sentNs()));
            }
        }
        // Any travelling message may be delivered next, so their order is no part of the state.
        for (HeldNetwork.Parcel parcel : world.hostNetwork().travelling()) {
            hash += fold(of(parcel.message()), parcel.sentNs());
        }
        return hash;
    }

    @Override
    public void executing(int host, int lp, long time) {
        deeds[host] = fold(fold(deeds[host], lp), time);
    }

    @Override
    public void sending(Message message) {
        deeds[message.from()] = message.isControl() ? deeds[message.from()] : fold(deeds[message.from()], of(message));
    }

    @Override
    public void receiving(Message message) {
        deeds[message.to()] = message.isControl() ? deeds[message.to()] : fold(deeds[message.to()], of(message));
    }

    @Override
    public void enqueued(int pair, Entry entry) {
        fifos.get(pair)
                .add(fold(fold(fold(entry.type().name().hashCode(), entry.time()), entry.peer()), entry.sequence()));
    }

    @Override
    public void dequeued(int pair, Entry entry) {
        fifos.get(pair).remove();
    }

    @Override
    public void read(int pair, boolean news) {
        unread[pair] = 0;
    }

    @Override
    public void afterMove(Move move) {
        if (move.kind() == Move.Kind.NETWORK && of(world.output()) != lastOutput) {
            lastOutput = of(world.output());
            Arrays.fill(unread, 1);
        }
    }

    private long of(Message message) {
        message.store(words, 0);
        return of(words);
    }

    private static long of(long[] values) {
        long hash = values.length;
        for (long value : values) {
            hash = fold(hash, value);
        }
        return hash;
    }

    private static long of(StateVector vector) {
        long hash = 0;
        for (int element = 0; element < vector.elements(); element++) {
            hash = fold(fold(hash, vector.value(element)), vector.tag(element));
        }
        return hash;
    }

    private static long of(@Nullable Object object, IdentityHashMap<Object, Integer> visited) {
        if (object == null || IS_OUTSIDE.get(object.getClass())) {
            return 0;
        } else if (object instanceof Long || object instanceof Integer) {
            return ((Number) object).longValue();
        } else if (object instanceof long[] values) {
            return of(values);
        } else if (ObjectKind.of(object).isValue()) {
            return object.getClass() == Object.class || object.getClass().isHidden()
                    ? 0
                    : object.toString().hashCode();
        }
        Integer number = visited.putIfAbsent(object, visited.size());
        if (number != null) {
            return ~number;
        }
        long hash = 1;
        boolean isOwn = Snapshot.kindOf(object) == ObjectKind.FIELDS;
        if (ObjectKind.byInterface(object).hasContents()) {
            for (Object element : ObjectKind.contents(object)) {
                hash = fold(hash, of(element, visited));
            }
            if (isOwn) {
                // A collection that is built of fields counts by its elements, and not by its spare room.
                return hash;
            }
        }
        for (Field field : Layout.of(object.getClass()).all) {
            hash = Modifier.isTransient(field.getModifiers())
                    ? hash
                    : fold(hash, of(Layout.get(field, object), visited));
        }
        return hash;
    }
}
