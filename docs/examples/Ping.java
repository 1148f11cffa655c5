import java.time.Duration;
import prn.net.*;
import prn.sim.*;

/** Two hosts that ping each other at random, over a link that is too slow for a burst. */
public class Ping extends NetworkModel {
    static final Distribution GAP_NS = Distribution.exponential(30e6);

    record Echo(long sentNs, boolean isReply) {}

    /** It keeps nothing, so it can be its own copy. */
    record Pinger() implements Protocol {
        @Override public void start(VirtualHost host) { host.setTimer((long) host.draw(GAP_NS), 0, 0); }

        @Override
        public void timer(VirtualHost host, int kind, long value) {
            host.observe("dropped", host.transmit(0, new Echo(host.nowNs(), false), 1250) ? 0 : 1);
            start(host);
        }

        @Override
        public void receive(VirtualHost host, int device, Record packet, int bytes) {
            Echo echo = (Echo) packet;
            if (echo.isReply()) {
                host.observe("roundTripMs", (host.nowNs() - echo.sentNs()) / 1e6);
            } else {
                host.transmit(device, new Echo(echo.sentNs(), true), bytes);
            }
        }

        @Override public Protocol copy() { return this; }
        @Override public long fingerprint() { return 0; }
    }

    @Override
    protected void build(Topology topology, RunContext context) {
        Link link = new Link(1_000_000, Duration.ofMillis(5), 5000);
        topology.connect(topology.addHost(Pinger::new), topology.addHost(Pinger::new), link);
    }

    @Override public long endTime() { return 60 * ticksPerUnit(); }
}
