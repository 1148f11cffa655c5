package prn.verif.internal.world;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import prn.host.internal.HostNetwork;
import prn.host.internal.Message;
import prn.sim.Model;

/** A host network that delivers a message only when told to, and so in any order and after any delay. */
public final class HeldNetwork implements HostNetwork {
    /** A message on its way. */
    public record Parcel(Message message, long sentNs) {}

    private final List<Parcel> travelling = new ArrayList<>();
    private final List<ArrayDeque<Parcel>> inboxes;
    private final LongSupplier clockNs;
    private final IntPredicate deaf;

    /**
     * The least time of a message in flight, and how many messages have that time. Both are recomputed when the last of
     * them is taken.
     */
    private long earliest = Model.NEVER;

    private int atEarliest;
    private int size;

    HeldNetwork(int hosts, LongSupplier clockNs, IntPredicate deaf) {
        inboxes = Stream.generate(() -> new ArrayDeque<Parcel>(2)).limit(hosts).toList();
        this.deaf = deaf;
        this.clockNs = clockNs;
    }

    /** Returns the messages not yet delivered, oldest first. */
    public List<Parcel> travelling() {
        return travelling;
    }

    /** Returns the messages delivered to a host that it has not taken. */
    public Collection<Parcel> inbox(int host) {
        return inboxes.get(host);
    }

    /** Returns the events and antimessages that no host has taken yet. */
    Stream<Parcel> untaken() {
        return Stream.concat(travelling.stream(), inboxes.stream().flatMap(Collection::stream))
                .filter(parcel -> !parcel.message.isControl());
    }

    /** Returns how many messages of any kind no host has taken yet. */
    public int size() {
        return size;
    }

    boolean deliver(int index) {
        return index < travelling.size()
                && inboxes.get(travelling.get(index).message.to()).add(travelling.remove(index));
    }

    long earliest() {
        return earliest;
    }

    private void count(Message message) {
        if (!message.isControl() && message.time() <= earliest) {
            atEarliest = message.time() == earliest ? atEarliest + 1 : 1;
            earliest = message.time();
        }
    }

    private void discount(Message message) {
        if (!message.isControl() && message.time() == earliest && --atEarliest == 0) {
            earliest = Model.NEVER;
            untaken().forEach(parcel -> count(parcel.message));
        }
    }

    @Override
    public Endpoint endpoint(int host) {
        return new Endpoint() {
            @Override
            public void send(Message message) {
                Message copy = new Message();
                copy.copyFrom(message);
                travelling.add(new Parcel(copy, clockNs.getAsLong()));
                size++;
                count(copy);
            }

            @Override
            public long earliestUndelivered() {
                long least = Model.NEVER;
                for (Parcel parcel : travelling) {
                    Message message = parcel.message;
                    least = message.isControl() || message.from() != host ? least : Math.min(least, message.time());
                }
                return least;
            }

            @Override
            public boolean flush() {
                return false;
            }

            @Override
            public boolean pollControl(Message into) {
                Optional<Parcel> first = inboxes.get(host).stream()
                        .filter(parcel -> parcel.message.isControl())
                        .findFirst();
                first.ifPresent(parcel -> {
                    into.copyFrom(parcel.message);
                    inboxes.get(host).remove(parcel);
                    size--;
                });
                return first.isPresent();
            }

            @Override
            public boolean poll(Message into) {
                if (inboxes.get(host).isEmpty() || deaf.test(host)) {
                    return false;
                }
                into.copyFrom(inboxes.get(host).remove().message);
                size--;
                discount(into);
                return true;
            }
        };
    }
}
