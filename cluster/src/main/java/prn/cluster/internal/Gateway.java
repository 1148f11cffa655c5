package prn.cluster.internal;

import java.nio.ByteBuffer;
import prn.cluster.internal.mesh.Frame;
import prn.cluster.internal.mesh.Mesh;
import prn.host.internal.HostNetwork;
import prn.host.internal.Message;
import prn.host.internal.Nodes;

/**
 * Carries the host network between processes. Hosts send into their rings as usual, and the gateway moves messages for
 * other processes onto the mesh. While a link is backed up, the gateway takes nothing, so messages wait with their
 * senders, who never block.
 */
final class Gateway {
    private static final int MOST_BACKLOG = 1 << 16;
    private static final int BYTES = Message.WORDS * Long.BYTES;

    private final Mesh mesh;
    private final Nodes nodes;
    private final HostNetwork.Endpoint end;
    private final RecordClasses classes;
    private final Message message = new Message();
    private final long[] words = new long[Message.WORDS];
    private int lastTo;
    private boolean open = true;

    Gateway(Mesh mesh, Nodes nodes, HostNetwork.Endpoint end, RecordClasses classes) {
        this.mesh = mesh;
        this.nodes = nodes;
        this.end = end;
        this.classes = classes;
        lastTo = mesh.others()[0];
        mesh.on(Frame.MESSAGE, this::arrive);
        mesh.add(nowNs -> open && move());
    }

    HostNetwork.Endpoint end() {
        return end;
    }

    /**
     * Opens or closes the gateway. While it is closed, messages still arrive, but none leaves, and none moves within
     * the process.
     */
    void setOpen(boolean value) {
        mesh.locked(() -> open = value);
    }

    private boolean move() {
        boolean worked = end.flush();
        while (mesh.backlog(lastTo) < MOST_BACKLOG && end.poll(message)) {
            leave();
            worked = true;
        }
        return worked;
    }

    private void leave() {
        lastTo = nodes.nodeOf(message.to());
        byte[] payload = message.payload();
        if (payload != null) {
            classes.tell(lastTo);
        }
        ByteBuffer frame = mesh.frame(lastTo, Frame.MESSAGE, BYTES + (payload == null ? 0 : payload.length));
        message.store(words, 0);
        Words.put(frame, words);
        if (payload != null) {
            frame.put(payload);
        }
    }

    private void arrive(int from, ByteBuffer body) {
        message.load(Words.get(body, words), 0);
        message.setPayload(message.hasPayload() ? Mesh.rest(body) : null);
        Mesh.require(nodes.nodeOf(message.from()) == from && nodes.nodeOf(message.to()) == mesh.node());
        end.send(message);
    }
}
