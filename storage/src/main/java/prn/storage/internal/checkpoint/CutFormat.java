package prn.storage.internal.checkpoint;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.Cut;
import prn.host.internal.ModelCalls;
import prn.host.internal.flat.Payloads;
import prn.sim.Model;
import prn.sim.State;

/** Serializes a {@link Cut}: the whole cut for a file, or one process's part of it for another process. */
public final class CutFormat {
    private static final int BLOCK_WORDS = 1 << 13;
    private static final int TRIED_LPS = 1000;

    /**
     * The stack size for serializing. Object states are walked by recursion, and a linked list of a million nodes is
     * not unreasonable.
     */
    private static final long STACK_BYTES = 1L << 30;

    private final Model model;
    private final KnownObjects known;

    /** Creates the format. {@code model} is the model as it runs, whose LPs may have been renumbered. */
    public CutFormat(Model model, ModelCode code) {
        this.model = model;
        known = new KnownObjects(code);
    }

    /**
     * Tries to save a sample of the model's initial states, so that a model which cannot be saved is refused before
     * there is work to lose.
     */
    public void tryNewStates() {
        StateWriter writer = new StateWriter(known, model);
        IntStream.iterate(0, lp -> lp < model.lps(), lp -> lp + 1 + model.lps() / TRIED_LPS)
                .forEach(lp -> ModelCalls.guard("newState()", () -> Optional.ofNullable(model.newState(lp)))
                        .ifPresent(state -> writer.write(lp, state)));
    }

    void write(Cut cut, DataOutputStream out) throws IOException {
        write(cut, null, out);
    }

    /** Writes a cut that has only the given LPs, or all LPs if {@code lps} is null. */
    public void write(Cut cut, int @Nullable [] lps, DataOutputStream out) throws IOException {
        out.writeLong(cut.counts.time());
        out.writeLong(cut.counts.committed());
        out.writeLong(cut.counts.ties());
        out.writeBoolean(cut.counts.reachedEnd());
        writeWords(wordCount(cut, lps), index -> cut.lps[place(cut, lps, index)], out);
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
        writeStates(IntStream.range(0, model.lps()), lp -> cut.states[lp], out);
    }

    Cut read(DataInputStream in) throws IOException {
        Cut cut = new Cut(Cut.Counts.NONE, model.lps(), model.stateWords(), new Payloads());
        addTo(cut, null, in);
        return cut;
    }

    /** Reads what {@link #write} wrote for the same LPs, and adds it to a cut. */
    public void addTo(Cut cut, int @Nullable [] lps, DataInputStream in) throws IOException {
        cut.counts = cut.counts.and(new Cut.Counts(in.readLong(), in.readLong(), in.readLong(), in.readBoolean()));
        require(in.readInt() == wordCount(cut, lps), "the model has another number of LPs or of words");
        readWords(wordCount(cut, lps), (word, index) -> cut.lps[place(cut, lps, index)] = word, in);
        int eventsBefore = cut.eventCount();
        readWords(in.readInt(), (word, index) -> cut.events.addLong(word), in);
        for (int left = in.readInt(); left > 0; left--) {
            Class<?> type = findRecord(in.readUTF());
            require(
                    in.readUTF().equals(StateClass.outline(type)),
                    "the components of " + type.getName() + " have changed");
            cut.payloads.learn(type);
        }
        for (int left = in.readInt(); left > 0; left--) {
            cut.records.put(eventsBefore + in.readInt(), readBytes(in));
        }
        cut.statistics.addWritten(readBytes(in));
        require(in.readInt() == known.count(), "the model's fields lead to other objects than they did");
        Map<Integer, Supplier<State>> states = readStates(in);
        onDeepStack(() -> states.forEach((lp, state) -> cut.states[lp] = state.get()));
    }

    private static int wordCount(Cut cut, int @Nullable [] lps) {
        return lps == null ? cut.lps.length : lps.length * cut.width;
    }

    private static int place(Cut cut, int @Nullable [] lps, int index) {
        return lps == null ? index : lps[index / cut.width] * cut.width + index % cut.width;
    }

    /** Finds a class that a message may hold, and refuses any other. */
    public Class<?> findRecord(String name) {
        Class<?> type = known.find(name);
        require(
                type.isEnum() || (type.isRecord() && known.isOwn(type)),
                "it names " + type.getName() + ", which is not a record of the model's");
        return type;
    }

    /** Writes the object states of those LPs that have one. */
    public void writeStates(IntStream lps, IntFunction<@Nullable State> states, DataOutputStream out)
            throws IOException {
        onDeepStack(() -> writeEach(lps.iterator(), states, out));
    }

    private void writeEach(PrimitiveIterator.OfInt lps, IntFunction<@Nullable State> states, DataOutputStream out)
            throws IOException {
        StateWriter writer = new StateWriter(known, model);
        while (lps.hasNext()) {
            int lp = lps.nextInt();
            State state = states.apply(lp);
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

    /**
     * Reads what {@link #writeStates} wrote. Each state stays serialized until it is asked for. Only one thread at a
     * time may use the result.
     */
    public Map<Integer, Supplier<State>> readStates(DataInputStream in) throws IOException {
        StateReader reader = new StateReader(known, model);
        Map<Integer, Supplier<State>> states = new LinkedHashMap<>();
        for (int lp = in.readInt(); lp >= 0; lp = in.readInt()) {
            for (int left = in.readInt(); left > 0; left--) {
                reader.define(in.readUTF(), in.readUTF());
            }
            states.put(lp, new Written(reader, lp, readBytes(in), in.readLong()));
        }
        return states;
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Written(StateReader reader, int lp, byte[] bytes, long fingerprint) implements Supplier<State> {
        @Override
        public State get() {
            State state = Objects.requireNonNull(reader.read(lp, bytes));
            require(
                    state.fingerprint() == fingerprint,
                    "the state of LP " + lp + " comes back with another fingerprint;"
                            + " fingerprint() must not depend on a transient field, on which object is which, or on an enum's hashCode()");
            return state;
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

    public static void writeBytes(byte[] bytes, DataOutputStream out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    public static byte[] readBytes(DataInputStream in) throws IOException {
        return readBytes(in.readInt(), in);
    }

    /** Reads {@code length} bytes. A damaged length cannot make it allocate more than the stream holds. */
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
