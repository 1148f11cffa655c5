package prn.emulator.internal.live;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import prn.host.internal.Host;
import prn.host.internal.HostAccess;
import prn.host.internal.HostController;
import prn.host.internal.HostCounters;
import prn.host.internal.HostProbe;
import prn.host.internal.Input;
import prn.host.internal.Message;
import prn.host.internal.statistics.Statistics;
import prn.sim.Model;
import prn.text.internal.Json;

/** One host's part in a live run. But for {@link #add} and {@link #grip}, only the host's thread calls it. */
final class Seat implements HostController, HostProbe {
    /** Work past the limit is what an injection undoes, and what a watcher would never see happen. So a host does little of it. */
    private static final int EVENTS_PAST_LIMIT = 32;

    private static final int ROLLBACKS_KEPT = 4;

    private final LocalStation station;
    private final int id;
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final ArrayDeque<List<Long>> rollbacks = new ArrayDeque<>();
    private @Nullable Host host;
    private Station.Order order;
    private volatile Station.Grip grip = Station.Grip.none(0);
    private long promised;
    private boolean promisedWork;
    private long latestEvent = -1;
    private boolean hasInjected;

    Seat(LocalStation station, int id) {
        this.station = station;
        this.id = id;
        order = station.order();
        promised = order.limit();
    }

    void take(Host seated) {
        host = seated;
        seated.controlledBy(this);
    }

    Host host() {
        return Objects.requireNonNull(host);
    }

    void add(Runnable task) {
        tasks.add(task);
    }

    Station.Grip grip() {
        return grip;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean attend() {
        // Read first: an injection is queued before the order that ends its catch, and must be sent before the clock
        // rises.
        Station.Order latest = station.order();
        hasInjected = false;
        for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
            task.run();
        }
        boolean isFreed = latest != order && latest.catching() == 0;
        order = latest;
        if (order.catching() != 0 && (grip.catching() != order.catching() || grip.clock() != promised)) {
            grip = new Station.Grip(order.catching(), id, promised, true, promisedWork);
        }
        return isFreed || hasInjected;
    }

    @Override
    public long clockFor(long earliestWork) {
        long latest = earliestWork == Model.NEVER ? latestEvent : Math.max(latestEvent, earliestWork);
        station.raiseFrontier(host().counters().reachedEnd ? Model.NEVER : latest + 1);
        long ceiling = order.catching() != 0 ? 0 : followsFrontier() ? station.frontier() : order.limit();
        long clock = Math.min(earliestWork, Math.max(ceiling, promised));
        promisedWork = clock == earliestWork || (clock == promised && promisedWork);
        boolean freesGvt = clock > promised && promised <= station.gvt();
        promised = clock;
        if (freesGvt) {
            station.timeLag();
        }
        return clock;
    }

    long promised() {
        return promised;
    }

    boolean followsFrontier() {
        return id == 0 && order.limit() == Model.NEVER && order.waitsForEvents();
    }

    /** Returns whether the host keeps GVT at or below a time for the outside's sake alone. */
    boolean holdsAt(long time) {
        return promised <= time && promised < host().earliestWork();
    }

    @Override
    public boolean mayExecute(long time, int uncommitted) {
        return time < order.limit() || uncommitted < EVENTS_PAST_LIMIT;
    }

    @Override
    public void executing(int lp, int source, long time) {
        latestEvent = Math.max(latestEvent, time);
    }

    @Override
    public void sending(Message message) {
        if (!message.isControl()) {
            latestEvent = Math.max(latestEvent, message.time());
        }
    }

    @Override
    public void rolledBack(int lp, long time, int events) {
        if (rollbacks.size() == ROLLBACKS_KEPT) {
            rollbacks.remove();
        }
        rollbacks.add(List.of(host().counters().rollbacks, (long) lp, time, (long) events));
    }

    @Override
    public void gvtRead(long gvt) {
        station.noteGvt(gvt);
    }

    void inject(Input input) {
        if (input.time() < promised) {
            throw new IllegalStateException("host " + id + " was to inject an event below its own clock");
        }
        new HostAccess(host()).inject(input);
        hasInjected = true;
    }

    Map<String, @Nullable Object> query(int lp, long gvt) {
        long time = Math.max(gvt, host().gvt());
        HostAccess access = new HostAccess(host());
        access.commitBelow(time);
        return Json.object(
                "lp",
                lp,
                "time",
                station.shown(time),
                "words",
                access.words(lp),
                "state",
                StateText.of(access.state(lp)));
    }

    /** Returns the host's row of a survey, and adds its statistics to others. */
    Map<String, @Nullable Object> survey(long gvt, Statistics all) {
        HostAccess access = new HostAccess(host());
        access.commitBelow(Math.max(gvt, host().gvt()));
        synchronized (all) {
            all.addAll(access.statistics());
        }
        HostCounters counters = host().counters();
        return Json.object(
                "clock",
                host().earliestWork(),
                "next",
                access.earliestUncommitted(host().earliestWork()),
                "committed",
                counters.committed,
                "uncommitted",
                host().uncommitted(),
                "undone",
                counters.undone,
                "rollbacks",
                counters.rollbacks,
                "latest",
                List.copyOf(rollbacks));
    }
}
