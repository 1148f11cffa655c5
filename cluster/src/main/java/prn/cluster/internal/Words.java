package prn.cluster.internal;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import prn.storage.internal.checkpoint.CutFormat;

/** Reads and writes arrays of longs, in frames and on the control channel. */
final class Words {
    private Words() {}

    static ByteBuffer put(ByteBuffer frame, long[] words) {
        for (long word : words) {
            frame.putLong(word);
        }
        return frame;
    }

    /** Fills an array, and returns it. */
    static long[] get(ByteBuffer body, long[] words) {
        for (int index = 0; index < words.length; index++) {
            words[index] = body.getLong();
        }
        return words;
    }

    static void write(DataOutputStream out, long[] words) throws IOException {
        CutFormat.writeBytes(
                put(ByteBuffer.allocate(words.length * Long.BYTES), words).array(), out);
    }

    static long[] read(DataInputStream in) throws IOException {
        byte[] bytes = CutFormat.readBytes(in);
        return get(ByteBuffer.wrap(bytes), new long[bytes.length / Long.BYTES]);
    }
}
