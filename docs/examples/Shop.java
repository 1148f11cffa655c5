import prn.sim.*;

/** Shops that sell one article, and order more from each other. An event of kind 1 from outside is a delivery. */
public class Shop implements Model {
    static final int CUSTOMER = 0, DELIVERY = 1, ORDER = 2; // kinds of event
    static final int STOCK = 0; // the one word of a shop's state

    record Delivered(long tick, int shop, long articles, long stock) {}

    @Override public int lps() { return 16; }
    @Override public int stateWords() { return 1; }
    @Override public long ticksPerUnit() { return 1000; }
    @Override public long endTime() { return 3600 * 1000; }

    @Override
    public void start(Lp lp) {
        lp.set(STOCK, 20);
        lp.send(lp.id(), lp.exponential(500), CUSTOMER);
    }

    @Override
    public void handle(Lp lp, Event event) {
        long stock = lp.get(STOCK);
        if (event.kind() == CUSTOMER) {
            lp.observe("served", stock > 0 ? 1 : 0);
            lp.set(STOCK, Math.max(0, stock - 1));
            if (stock < 5) lp.send(lp.nextInt(lps()), 100, ORDER);
            lp.send(lp.id(), lp.exponential(500), CUSTOMER);
        } else if (event.kind() == ORDER) {
            if (lp.nextDouble() < 0.3) lp.send(event.source(), 100 + lp.exponential(1000), DELIVERY, 6);
        } else {
            lp.emit(new Delivered(lp.now(), lp.id(), event.value(), lp.add(STOCK, event.value())));
        }
        lp.level("stock", lp.get(STOCK));
    }
}
