package prn.reduction.fakes;

import java.util.ArrayList;
import java.util.List;
import prn.gvt.GvtHost;

/** A host whose time stands still, and which logs its control messages. */
public record FakeHost(int id, int hosts, long nowNs, List<String> controls) implements GvtHost {
    public FakeHost(int id, int hosts) {
        this(id, hosts, 0, new ArrayList<>());
    }

    @Override
    public void sendControl(int to, int kind, long a, long b, long c) {
        controls.add(List.of(to, kind, a, b, c).toString());
    }
}
