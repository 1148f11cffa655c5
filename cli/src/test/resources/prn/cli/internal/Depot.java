import java.math.*;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.*;
import prn.sim.*;

/** A model written against the second release. Its state has each kind of thing that a checkpoint can hold. */
public class Depot implements Model {
    static final int ORDER = 0, DELIVERY = 1, OVERDUE = 2;
    static final Object NOBODY = new Object();

    @Parameter(value = "Depots that order by themselves", min = 0, max = 4) int ordering = 4;
    @Parameter("Of an order") Duration patience = Duration.ofNanos(9);

    enum Size { SMALL, LARGE }
    record Place(int depot, String shelf) {}
    record Parcel(long number, Size size, Place from, double[] weights, Object note) {}
    record Row(long time, int depot, Size size, String shelf, long stock) {}

    final long[] prices = {3, 5, 8};

    static class Link { Link next; long value; }

    class Stock implements State {
        long timer = -1;
        Object owner = NOBODY;
        long[] tariff = prices;
        Link ring = new Link();
        List<Parcel> parcels = new ArrayList<>();
        Deque<Long> recent = new ArrayDeque<>();
        Queue<Long> dearest = new PriorityQueue<>((a, b) -> Long.compare(b, a));
        Map<String, Integer> shelves = new TreeMap<>();
        Map<Place, Long> sources = new HashMap<>();
        Map<Size, Long> sizes = new EnumMap<>(Size.class);
        Set<Integer> seen = new LinkedHashSet<>();
        BitSet days = new BitSet();
        Optional<Duration> lastWait = Optional.empty();
        BigInteger turnover = BigInteger.ONE;
        BigDecimal tax = BigDecimal.ZERO;
        UUID receipt = new UUID(0, 0);
        StringBuilder log = new StringBuilder();
        AtomicLong count = new AtomicLong();
        /** The collections above are filled in place. These come after newState, so they are saved with their types' names. */
        List<Object> samples;

        Stock() { ring.next = ring; }

        public State copy() {
            Stock copy = new Stock();
            copy.timer = timer; copy.owner = owner; copy.tariff = tariff; copy.ring.value = ring.next.value;
            copy.parcels.addAll(parcels); copy.recent.addAll(recent); copy.dearest.addAll(dearest);
            copy.shelves.putAll(shelves); copy.sources.putAll(sources); copy.sizes.putAll(sizes); copy.seen.addAll(seen);
            copy.days.or(days); copy.lastWait = lastWait; copy.turnover = turnover; copy.tax = tax; copy.receipt = receipt;
            copy.log.append(log); copy.count.set(count.get()); copy.samples = samples;
            return copy;
        }

        public long fingerprint() {
            return List.of(owner == NOBODY, tariff == prices, ring.next == ring, ring.value,
                    parcels.stream().map(each -> each.number + "" + each.size + each.from.shelf + each.weights[0] + each.note).toList(),
                    recent, "" + dearest.peek(), shelves, sources.values().stream().sorted().toList(), sizes, seen, days, lastWait,
                    turnover, tax, receipt, log, count, "" + samples).toString().hashCode();
        }
    }

    public int lps() { return 4; }
    public int stateWords() { return 1; }
    public long ticksPerUnit() { return 1000; }
    public long endTime() { return 200; }
    public State newState(int lp) { return new Stock(); }
    public void start(Lp lp) { if (lp.id() < ordering) lp.send(lp.id(), 1, ORDER); }

    public void handle(Lp lp, Event event) {
        Stock stock = lp.state(Stock.class);
        if (event.message() instanceof Parcel parcel) {
            take(lp, stock, parcel, lp.now() - event.sendTime());
        } else if (event.kind() == ORDER) {
            Place here = new Place(lp.id(), "é" + lp.nextInt(3));
            lp.send(lp.nextInt(4), 1 + lp.exponential(12),
                    new Parcel(lp.now(), Size.values()[lp.nextInt(2)], here, new double[] {lp.nextDouble()}, lp.now() % 2 == 0 ? "rush" : 7));
            if (stock.timer != -1) lp.cancel(stock.timer);
            stock.timer = lp.schedule(patience.toNanos(), OVERDUE, 0);
            lp.send(lp.id(), 1 + lp.exponential(6), ORDER);
        } else if (event.kind() == OVERDUE) {
            stock.timer = -1;
            lp.observe("overdue", stock.count.incrementAndGet());
        } else {
            lp.emit(new Row(lp.now(), lp.id(), Size.LARGE, "door", lp.add(0, event.value() + event.extra())));
        }
    }

    private void take(Lp lp, Stock stock, Parcel parcel, long wait) {
        long price = stock.tariff[lp.nextInt(3)];
        stock.ring.next.value += price;
        stock.parcels.add(parcel);
        stock.recent.addFirst(wait);
        stock.dearest.add(price * wait);
        stock.shelves.merge(parcel.from.shelf, 1, Integer::sum);
        stock.sources.merge(parcel.from, price, Long::sum);
        stock.sizes.merge(parcel.size, 1L, Long::sum);
        stock.seen.add(parcel.from.depot);
        stock.days.set((int) lp.now());
        stock.lastWait = Optional.of(Duration.ofMillis(wait));
        stock.turnover = stock.turnover.multiply(BigInteger.valueOf(price << 20));
        stock.tax = stock.tax.add(BigDecimal.valueOf(price, 2));
        stock.receipt = new UUID(lp.nextLong(), price);
        stock.log.append(parcel.note);
        if (stock.samples == null) stock.samples = samples(parcel.size);
        lp.level("stock", lp.add(0, stock.dearest.size() > 3 ? stock.dearest.remove() : 1));
        lp.emit(new Row(lp.now(), lp.id(), parcel.size, parcel.from.shelf, lp.get(0)));
    }

    private static List<Object> samples(Size size) {
        List<Size> one = List.of(size);
        Map<Size, Integer> pair = Map.of(size, 1);
        return List.of(new ArrayList<>(one), new LinkedList<>(one), new ArrayDeque<>(one), new Vector<>(one), new Stack<>(),
                new HashSet<>(one), new LinkedHashSet<>(one), new TreeSet<>(one), new PriorityQueue<>(one), new HashMap<>(pair),
                new IdentityHashMap<>(pair), new ConcurrentHashMap<>(pair), new TreeMap<>(pair), new LinkedHashMap<>(pair),
                new EnumMap<>(pair), EnumSet.of(size), new AtomicInteger(3), Arrays.asList(size), one, Set.of(size), pair,
                Collections.unmodifiableList(new ArrayList<>(one)), Collections.unmodifiableSet(new HashSet<>(one)),
                Collections.unmodifiableMap(new HashMap<>(pair)));
    }

    public Map<String, Object> results(FinalState state) { return Map.of("stock", state.sum(0)); }
}
