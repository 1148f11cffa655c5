package prn.storage.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static prn.engine.internal.describe.Flags.END_TICKS;
import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.PAIRS;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptTailer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import prn.engine.internal.describe.EngineKind;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Instrument;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.Policy;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.run.Run;
import prn.engine.internal.watch.RunControl;
import prn.gvt.Envelope;
import prn.gvt.GvtAgent;
import prn.models.internal.Phold;
import prn.sim.Model;

class JournalTest {
    private static final Model PHOLD = new Phold(8, 1, 0.5, 0.1, 1);

    @TempDir
    Path folder;

    private RunDescription settings = RunDescription.DEFAULT;
    private Algorithm gvt = Algorithm.AFA2P;

    @Test
    void holdsEveryMessageAndLeavesTheRunAsItWas() {
        RunResult result = recordPhold(300);
        RunResult plain = Run.execute(plan(), new RunControl());
        assertThat(result.digest()).isEqualTo(plain.digest());
        assertThat(result.emulated()).isEqualTo(plain.emulated());

        List<Kind> kinds = new ArrayList<>();
        AtomicLong lastNs = new AtomicLong();
        Extent extent = read(record -> {
            kinds.add(record.kind());
            assertThat(record.ns()).isGreaterThanOrEqualTo(lastNs.getAndSet(record.ns()));
        });
        assertThat(extent.isComplete()).isTrue();
        assertThat(extent.ending().json().text("digest")).isEqualTo(result.digest());
        assertThat(lastNs.get()).isEqualTo(result.emulated().elapsedNs());
        assertThat(kinds).filteredOn(Kind.SENT_EVENT::equals).hasSize((int) result.counters().messages);
        assertThat(kinds)
                .filteredOn(Kind.RECEIVED_ANTIMESSAGE::equals)
                .hasSize((int) result.counters().antimessages)
                .isNotEmpty();
    }

    /** Threads pass a baton, and record other things meanwhile, so that turns and drains fall everywhere. */
    @Test
    void aCauseComesBeforeItsEffectOnAnotherThread() {
        settings = settings.with(PAIRS, 4);
        long rounds = 200_000;
        AtomicLong baton = new AtomicLong();
        drive(journal -> IntStream.range(0, 4)
                .mapToObj(pair -> CompletableFuture.runAsync(
                        () -> relay(journal, pair, baton, rounds), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join));

        AtomicLong expected = new AtomicLong();
        Extent extent = read(record -> {
            if (record.kind() == Kind.GVT_READ) {
                assertThat(record.time()).isEqualTo(expected.getAndIncrement());
            }
        });
        assertThat(extent.damage()).isNull();
        assertThat(expected.get()).isEqualTo(rounds);
    }

    /** Whichever thread claims the baton records its value, and then passes on the next. */
    private static void relay(Instrument journal, int pair, AtomicLong baton, long rounds) {
        for (long next = baton.get(); next < rounds; next = baton.get()) {
            if (next >= 0 && baton.compareAndSet(next, -1)) {
                journal.hostProbe(pair).gvtRead(next);
                baton.set(next + 1);
                journal.auxProbe(pair).ackCompleted(next);
            }
        }
    }

    @Test
    void anyValuesComeBackAcrossTheEndOfTheRing() {
        SplittableRandom random = new SplittableRandom(1);
        List<Long> values = new ArrayList<>(List.of(Long.MIN_VALUE, Long.MAX_VALUE, 0L, Long.MIN_VALUE, -1L));
        random.longs(200_000).forEach(value -> values.add(value >> (value & 63)));
        drive(journal -> values.forEach(journal.auxProbe(1)::ackCompleted));

        List<Long> tags = new ArrayList<>();
        read(record -> tags.add(record.get(Field.TAG)));
        assertThat(tags).isEqualTo(values);
    }

    @Test
    void aStuckRunIsWrittenOutWhileItLasts() {
        drive(journal -> {
            journal.hostProbe(0).gvtRead(7);
            Extent extent = read(record -> {});
            while (extent.records() == 0) {
                extent = read(record -> {});
            }
            assertThat(extent.shortfall()).startsWith("after record 1,").contains("no end marker");
        });
    }

    @Test
    void controlMessagesKeepTheirWords() {
        gvt = new Algorithm(
                "chatty",
                (unused, options) -> Algorithm.withoutNetwork(host -> new GvtAgent() {
                    private long gvt;

                    @Override
                    public long sent(Envelope message) {
                        return 0;
                    }

                    @Override
                    public void received(Envelope message) {}

                    @Override
                    public void control(int from, int kind, long a, long b, long c) {
                        gvt = Model.NEVER;
                    }

                    @Override
                    public boolean step() {
                        host.sendControl(1 - host.id(), 5, 6, -7, 8);
                        return false;
                    }

                    @Override
                    public long gvt() {
                        return gvt;
                    }
                }));
        recordPhold(0);
        List<List<Long>> received = new ArrayList<>();
        read(record -> {
            if (record.kind() == Kind.RECEIVED_CONTROL && record.pair() == 0) {
                received.add(record.kind().fields().stream().map(record::get).toList());
            }
        });
        assertThat(received).containsOnly(List.of(1L, 5L, 6L, -7L, 8L));
    }

    @Test
    void everyCutLeavesAnIncompleteJournal() throws IOException {
        recordPhold(1);
        List<String> records = lines();
        try (RandomAccessFile file = new RandomAccessFile(file().toFile(), "rw")) {
            for (int length = (int) file.length() - 1; length >= 0; length--) {
                file.setLength(length);
                assertGoodPrefixOf(records, length);
            }
        }
    }

    /** Before the first frame there is only Chronicle's bookkeeping, most of which no record depends on. */
    @Test
    @Tag("slow")
    void aFlippedBitInAFrameIsFoundAndNoneChangesARecord() throws IOException {
        recordPhold(1);
        byte[] whole = Files.readAllBytes(file());
        List<String> records = lines();
        List<Integer> frames = frameOffsets();
        int firstFrame = frames.get(0);
        for (int bit = 0; bit < 8 * whole.length; bit += frames.contains(bit / 32 * 4) ? 1 : 7) {
            byte[] flipped = whole.clone();
            flipped[bit / 8] ^= (byte) (1 << bit % 8);
            Files.write(file(), flipped, StandardOpenOption.WRITE);
            if (bit / 8 < firstFrame && read(record -> {}).isComplete()) {
                assertThat(lines()).isEqualTo(records);
            } else {
                assertGoodPrefixOf(records, bit / 8 < firstFrame ? whole.length : bit / 8);
            }
        }
    }

    @Test
    void aMissingFrameIsFoundAndThoseBeforeItAreRead() throws IOException {
        recordPhold(300);
        byte[] whole = Files.readAllBytes(file());
        List<String> records = lines();
        List<Integer> offsets = frameOffsets();
        System.arraycopy(whole, offsets.get(3), whole, offsets.get(2), whole.length - offsets.get(3));
        Files.write(file(), whole);

        assertThat(read(record -> {}).damage()).isEqualTo(new Extent.Damage("frame 2 is missing", offsets.get(2)));
        assertThat(lines()).isNotEmpty();
        assertGoodPrefixOf(records, offsets.get(2));
    }

    @Test
    void aLaterFormatIsRefusedByName() throws IOException {
        recordPhold(1);
        rewriteFrame(0, frame -> frame.putShort(Frames.FORMAT_AT, (short) 2));
        assertThatThrownBy(this::lines)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("format 2");
    }

    @Test
    void nonsenseUnderAGoodChecksumIsDamage() throws IOException {
        recordPhold(1);
        rewriteFrame(1, frame -> frame.put(Frames.BODY_AT, (byte) 100));
        assertThat(read(record -> {}).damage().reason()).isEqualTo("frame 1 is malformed");
    }

    @Test
    void chroniclesOwnTailerReadsTheSameFrames() throws IOException {
        recordPhold(300);
        List<Long> numbers = new ArrayList<>();
        try (ChronicleQueue queue =
                        ChronicleQueue.singleBuilder(folder).readOnly(true).build();
                ExcerptTailer tailer = queue.createTailer()) {
            Bytes<?> frame = Bytes.allocateElasticOnHeap();
            while (tailer.readBytes(frame.clear())) {
                numbers.add(frame.readLong(Frames.NUMBER_AT));
            }
        }
        assertThat(numbers).hasSameSizeAs(frameOffsets()).isSorted().hasSizeGreaterThan(3);
    }

    @Test
    void aRunWhoseGvtHasNotReachedEveryHostIsIncomplete() {
        settings = settings.with(ENGINE, EngineKind.CYCLE);
        settings = settings.with(END_TICKS, 1L);
        Journal.record(new Journal.Destination(folder, List.of()), plan(), plan -> {
            RunResult result = Run.execute(plan, new RunControl());
            plan.instruments().get(0).hostProbe(1).gvtRead(1);
            return result;
        });
        assertThat(read(record -> {}).shortfall()).endsWith("the run was interrupted");
    }

    @Test
    void anInterruptedThreadStillEndsItsJournal() {
        settings = settings.with(ENGINE, EngineKind.CYCLE);
        Journal.record(new Journal.Destination(folder, List.of()), plan(), plan -> {
            Thread.currentThread().interrupt();
            return Run.execute(plan, new RunControl());
        });
        assertThat(Thread.interrupted()).isTrue();
        assertThat(read(record -> {}).shortfall()).endsWith("the run was interrupted");
    }

    private Plan plan() {
        return Plan.plain(PHOLD, settings).synchronisedBy(gvt, Policy.TIME_WARP);
    }

    private RunResult recordPhold(long end) {
        settings = settings.with(ENGINE, EngineKind.CYCLE);
        settings = settings.with(END_TICKS, end * PHOLD.ticksPerUnit());
        return Journal.record(
                new Journal.Destination(folder, List.of()), plan(), plan -> Run.execute(plan, new RunControl()));
    }

    /** Calls a journal's probes by hand, in place of a machine. */
    private void drive(Consumer<Instrument> machine) {
        assertThatThrownBy(() -> Journal.record(new Journal.Destination(folder, List.of()), plan(), plan -> {
                    Instrument journal = plan.instruments().get(0);
                    journal.attach(plan.pairs(), System::nanoTime);
                    machine.accept(journal);
                    throw new IllegalStateException("there is no result");
                }))
                .hasMessage("there is no result");
    }

    private Path file() {
        return folder.resolve(QueueReader.QUEUE_FILE);
    }

    private Extent read(Consumer<JournalRecord> consumer) {
        return JournalReader.read(folder, header -> consumer);
    }

    private List<String> lines() {
        List<String> lines = new ArrayList<>();
        read(record -> lines.add(record.ns() + " " + record.pair() + " " + record.kind()
                + record.kind().fields().stream().map(record::get).toList() + record.vector()));
        return lines;
    }

    private void assertGoodPrefixOf(List<String> records, int damagedAt) {
        Extent extent = read(record -> {});
        assertThat(extent.isComplete()).isFalse();
        assertThat(extent.damage().offset()).isLessThanOrEqualTo(damagedAt);
        assertThat(lines()).isEqualTo(records.subList(0, (int) extent.records()));
    }

    private List<Integer> frameOffsets() throws IOException {
        List<Integer> offsets = new ArrayList<>();
        try (QueueReader queue = new QueueReader(folder)) {
            for (short type = 0; type != Frames.END; offsets.add((int) queue.offset())) {
                type = queue.next().getShort(Frames.TYPE_AT);
            }
        } catch (Unreadable e) {
            throw new AssertionError(e);
        }
        return offsets;
    }

    private void rewriteFrame(int number, Consumer<ByteBuffer> change) throws IOException {
        int offset = frameOffsets().get(number);
        ByteBuffer whole = ByteBuffer.wrap(Files.readAllBytes(file())).order(ByteOrder.LITTLE_ENDIAN);
        byte[] frame = new byte[whole.getInt(offset)];
        whole.get(offset + QueueReader.PREFIX_BYTES, frame);
        ByteBuffer view = ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN);
        change.accept(view);
        view.putInt(frame.length - Frames.CRC_BYTES, Frames.crc(view, frame.length));
        Files.write(file(), whole.put(offset + QueueReader.PREFIX_BYTES, frame).array());
    }
}
