package prn.emulator.internal.checkpoint;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.Cut;
import prn.host.internal.ModelCalls;
import prn.host.internal.flat.Payloads;
import prn.sim.Model;
import prn.sim.State;

/** A {@link Cut} as a stream of bytes. */
final class CutFormat {
    private static final int BLOCK_WORDS = 1 << 13;
    private static final int TRIED_LPS = 1000;

    /** Object states are walked by recursion, and a linked list of a million nodes is not unreasonable. */
    private static final long STACK_BYTES = 1L << 30;

    private final Model model;
    private final KnownObjects known;

    /** Takes the model as it runs, which may be renumbered. */
    CutFormat(Model model, KnownObjects known) {
        this.model = model;
        this.known = known;
    }

    /** Refuses, before there is work to lose, a model whose states could not be saved even as they begin. */
    void tryNewStates() {
        StateWriter writer = new StateWriter(known, model);
        IntStream.iterate(0, lp -> lp < model.lps(), lp -> lp + 1 + model.lps() / TRIED_LPS)
                .forEach(lp -> ModelCalls.guard("newState()", () -> Optional.ofNullable(model.newState(lp)))
                        .ifPresent(state -> writer.write(lp, state)));
    }

    void write(Cut cut, DataOutputStream out) throws IOException {
        out.writeLong(cut.counts.time());
        out.writeLong(cut.counts.committed());
        out.writeLong(cut.counts.ties());
        out.writeBoolean(cut.counts.reachedEnd());
        writeWords(cut.lps.length, index -> cut.lps[index], out);
        writeWords(cut.events.size(), cut.events::getLong, out);
        List<Class<?>> recordClasses = cut.payloads.classes();
        out.writeInt(recordClasses.size());
        for (Class<?> type : recordClasses) {
            writeClass(type, out);
        }
        out.writeInt(cut.records.size());
        for (Map.Entry<Integer, byte[]> record : cut.records.entrySet()) {
            out.writeInt(record.getKey());
            writeBytes(record.getValue(), out);
        }
        writeBytes(cut.statistics.write(), out);
        out.writeInt(known.count());
        onDeepStack(() -> writeStates(cut.states, out));
    }

    Cut read(DataInputStream in) throws IOException {
        Cut.Counts counts = new Cut.Counts(in.readLong(), in.readLong(), in.readLong(), in.readBoolean());
        Cut cut = new Cut(counts, model.lps(), model.stateWords(), new Payloads());
        require(in.readInt() == cut.lps.length, "the model has another number of LPs or of words");
        readWords(cut.lps.length, (word, index) -> cut.lps[index] = word, in);
        readWords(in.readInt(), (word, index) -> cut.events.addLong(word), in);
        for (int left = in.readInt(); left > 0; left--) {
            Class<?> type = known.find(in.readUTF());
            require(
                    type.isEnum() || (type.isRecord() && known.isOwn(type)),
                    "it names " + type.getName() + ", which is not a record of the model's");
            require(
                    in.readUTF().equals(StateClass.outline(type)),
                    "the components of " + type.getName() + " have changed");
            cut.payloads.learn(type);
        }
        for (int left = in.readInt(); left > 0; left--) {
            cut.records.put(in.readInt(), readBytes(in));
        }
        cut.statistics.addWritten(readBytes(in));
        require(in.readInt() == known.count(), "the model's fields lead to other objects than they did");
        onDeepStack(() -> readStates(cut.states, in));
        return cut;
    }

    private void writeStates(@Nullable State[] states, DataOutputStream out) throws IOException {
        StateWriter writer = new StateWriter(known, model);
        for (int lp = 0; lp < states.length; lp++) {
            State state = states[lp];
            if (state != null) {
                byte[] bytes = writer.write(lp, state);
                List<Class<?>> classes = writer.takeNewClasses();
                out.writeInt(lp);
                out.writeInt(classes.size());
                for (Class<?> type : classes) {
                    writeClass(type, out);
                }
                writeBytes(bytes, out);
                out.writeLong(ModelCalls.guard("fingerprint()", state::fingerprint));
            }
        }
        out.writeInt(-1);
    }

    private void readStates(@Nullable State[] states, DataInputStream in) throws IOException {
        StateReader reader = new StateReader(known, model);
        for (int lp = in.readInt(); lp >= 0; lp = in.readInt()) {
            for (int left = in.readInt(); left > 0; left--) {
                reader.define(in.readUTF(), in.readUTF());
            }
            State state = Objects.requireNonNull(reader.read(lp, readBytes(in)));
            require(
                    state.fingerprint() == in.readLong(),
                    "the state of LP " + lp + " comes back with another fingerprint;"
                            + " fingerprint() must not depend on a transient field, on which object is which, or on an enum's hashCode()");
            states[lp] = state;
        }
    }

    private static void writeClass(Class<?> type, DataOutputStream out) throws IOException {
        out.writeUTF(type.getName());
        out.writeUTF(StateClass.outline(type));
    }

    private static void writeWords(int count, IntToLongFunction words, DataOutputStream out) throws IOException {
        out.writeInt(count);
        ByteBuffer block = ByteBuffer.allocate(BLOCK_WORDS * Long.BYTES);
        for (int index = 0; index < count; ) {
            for (block.clear(); index < count && block.hasRemaining(); index++) {
                block.putLong(words.applyAsLong(index));
            }
            out.write(block.array(), 0, block.position());
        }
    }

    private interface WordSink {
        void accept(long word, int index);
    }

    private static void readWords(int count, WordSink words, DataInputStream in) throws IOException {
        for (int index = 0; index < count; ) {
            ByteBuffer block = ByteBuffer.wrap(readBytes(Math.min(BLOCK_WORDS, count - index) * Long.BYTES, in));
            while (block.hasRemaining()) {
                words.accept(block.getLong(), index++);
            }
        }
    }

    static void writeBytes(byte[] bytes, DataOutputStream out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    static byte[] readBytes(DataInputStream in) throws IOException {
        return readBytes(in.readInt(), in);
    }

    /** Takes no more memory than there are bytes, whatever the length claims. */
    private static byte[] readBytes(int length, DataInputStream in) throws IOException {
        byte[] bytes = in.readNBytes(length);
        require(bytes.length == length, "it ends too soon");
        return bytes;
    }

    private static void require(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalArgumentException(problem);
        }
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void onDeepStack(Work work) throws IOException {
        CompletableFuture<@Nullable Throwable> ended = new CompletableFuture<>();
        Runnable task = () -> {
            try {
                work.run();
                ended.complete(null);
            } catch (IOException | RuntimeException | Error e) {
                ended.complete(e);
            }
        };
        Thread thread = new Thread(null, task, "prn-checkpoint", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        Throwable thrown = ended.join();
        if (thrown instanceof IOException failure) {
            throw failure;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }
}
