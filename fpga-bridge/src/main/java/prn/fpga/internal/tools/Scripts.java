package prn.fpga.internal.tools;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.file.Path;

/**
 * A Verilated program that is driven at its pins. Edges gather in a script, which {@link #perform} sends, so that a
 * pipe's delay is paid once for many of them. {@code script.h} is the other end.
 */
final class Scripts implements AutoCloseable {
    private final Harness harness;
    private ByteBuffer script = buffer(1 << 16).putLong(0);
    private ByteBuffer observed = buffer(0);
    private int wordsDue;

    Scripts(Path program) {
        harness = new Harness(program);
    }

    /**
     * Returns the script, with room for {@code bytes} more bytes, to which the program will answer with {@code words}
     * words.
     */
    ByteBuffer extend(int bytes, int words) {
        if (script.remaining() < bytes) {
            script = buffer(2 * script.capacity()).put(script.flip());
        }
        wordsDue += words;
        return script;
    }

    /**
     * Runs the edges added since the last call, and returns what they observed. The buffer is valid until the next
     * call.
     */
    LongBuffer perform() {
        int bytes = wordsDue * Long.BYTES;
        if (observed.capacity() < bytes) {
            observed = buffer(bytes);
        }
        try {
            script.putLong(0, script.position() - Long.BYTES);
            harness.input().write(script.array(), script.arrayOffset(), script.position());
            harness.input().flush();
            if (harness.output().readNBytes(observed.array(), observed.arrayOffset(), bytes) < bytes) {
                throw new IOException("end of output");
            }
        } catch (IOException e) {
            throw new IllegalStateException("the RTL's simulation has ended itself, as by $stop or $fatal", e);
        }
        script.position(Long.BYTES);
        wordsDue = 0;
        return observed.limit(bytes).asLongBuffer();
    }

    @Override
    public void close() {
        harness.close();
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    }
}
