package prn.emulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.State;

@Tag("slow")
class CheckpointTest {
    private static final Duration OFTEN = Duration.ofMillis(1);
    private static final Duration NEVER = Duration.ofDays(1);

    @TempDir
    Path folder;

    /** Another model, which asks for its run to be stopped when an event of a time commits, or is run. */
    static final class Interrupting implements Model {
        private final Model model;
        transient volatile Emulator emulator;
        transient volatile long from = Long.MAX_VALUE;

        Interrupting(Model model) {
            this.model = model;
        }

        @Override
        public int lps() {
            return model.lps();
        }

        @Override
        public int stateWords() {
            return model.stateWords();
        }

        @Override
        public State newState(int lp) {
            return model.newState(lp);
        }

        @Override
        public void start(Lp lp) {
            model.start(lp);
        }

        @Override
        public void handle(Lp lp, Event event) {
            model.handle(lp, event);
            if (lp.now() >= from) {
                lp.onCommit(emulator::stop);
            }
        }

        Result runUntil(long time, Emulator run) {
            from = time;
            emulator = run;
            return run.run();
        }
    }

    private Path saved() {
        return folder.resolve("saved");
    }

    private Result begin(Model model, String flags, long until) {
        Interrupting stopping = new Interrupting(model);
        return stopping.runUntil(
                until, Machines.set(Emulator.of(stopping), flags).checkpoint(saved(), NEVER));
    }

    private Result resume(Model model, String flags, long until) {
        Interrupting stopping = new Interrupting(model);
        return stopping.runUntil(until, Machines.set(Emulator.resume(saved(), stopping), flags));
    }

    @ParameterizedTest
    @MethodSource("prn.emulator.Machines#all")
    void aRunInPiecesIsTheUnbrokenOne(String machine) {
        Path expected = folder.resolve("expected.jsonl");
        Path rows = folder.resolve("rows.jsonl");
        Result whole = Emulator.of(new Exchange())
                .engine(Engine.SEQUENTIAL)
                .endTime(700)
                .output(expected)
                .run();
        Result piece = begin(new Exchange(), machine + " end=700 output=" + rows, 50);
        // Threads may reach the end before they see the request.
        assertThat(piece.stopReason() == StopReason.INTERRUPTED || machine.contains("threading"))
                .isTrue();
        for (long until = 100; until < 250; until += 50) {
            resume(new Exchange(), "", until);
        }
        String other =
                "gvt=afa2p sync=time-warp engine=" + (machine.contains("cycle") ? "sequential" : "cycle pairs=2");
        Result last = resume(new Exchange(), other, Long.MAX_VALUE);
        assertThat(Machines.committed(last)).isEqualTo(Machines.committed(whole));
        assertThat(rows).hasSameBinaryContentAs(expected);
    }

    @ParameterizedTest
    @MethodSource("prn.emulator.Machines#all")
    void savingLeavesTheRunAsItWasAndTheLastCheckpointRepeatsItsEnd(String machine) {
        Path expected = folder.resolve("expected.csv");
        Path rows = folder.resolve("rows.csv");
        String model = " end=2000 stop-from=400";
        Result whole = Machines.set(Emulator.of(new Exchange()), "engine=sequential" + model)
                .output(expected)
                .run();
        Result saving = Machines.set(Emulator.of(new Exchange()), machine + model)
                .output(rows)
                .checkpoint(saved(), OFTEN)
                .run();
        assertThat(Machines.committed(saving)).isEqualTo(Machines.committed(whole));
        assertThat(Machines.committed(Emulator.resume(saved(), new Exchange()).run()))
                .isEqualTo(Machines.committed(whole));
        assertThat(rows).hasSameBinaryContentAs(expected);
    }

    @Test
    void anEventThatWasSentPastTheEndIsRemembered() {
        Model model = new Model() {
            @Override
            public int lps() {
                return 1;
            }

            @Override
            public void start(Lp lp) {
                lp.send(0, 1, 0);
                lp.send(0, 1_000_000, 0);
            }

            @Override
            public void handle(Lp lp, Event event) {
                if (lp.now() < 50_000) {
                    lp.send(0, 1, 0);
                }
            }
        };
        assertThat(begin(model, "engine=cycle end=90000", 10).stopReason()).isEqualTo(StopReason.INTERRUPTED);
        assertThat(resume(model, "", 0).stopReason()).isEqualTo(StopReason.INTERRUPTED);
        assertThat(resume(model, "", Long.MAX_VALUE).stopReason()).isEqualTo(StopReason.END_TIME);
    }

    @Test
    void usualObjectStateNeedsNoCode() {
        Result whole =
                Emulator.of(new Attic()).engine(Engine.SEQUENTIAL).endTime(3000).run();
        assertThat(begin(new Attic(), "engine=cycle end=3000", 40).committedEvents())
                .isBetween(1L, whole.committedEvents() - 1);
        assertThat(resume(new Attic(), "pairs=3", Long.MAX_VALUE).digest()).isEqualTo(whole.digest());
    }

    @Test
    void anyDamagedByteAndAnyCutIsRefused() throws IOException {
        begin(new Exchange(), "engine=cycle", 20);
        Path file = saved().resolve("checkpoint");
        byte[] good = Files.readAllBytes(file);
        for (int at = 0; at < good.length; at += at < 20 || at > good.length - 120 ? 1 : 97) {
            byte[] flipped = good.clone();
            flipped[at] ^= 4;
            for (byte[] bad : List.of(flipped, Arrays.copyOf(good, at))) {
                Files.write(file, bad);
                assertThatThrownBy(() -> resume(new Exchange(), "", 0))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageMatching("cannot resume from .*(damaged|cut off).*");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "java.util.concurrent.FutureTask, not the model's own",
        "org.assertj.core.api.SoftAssertions, not the model's own",
        "prn.emulator.internal.launch.Leader, have changed",
        "no.such.Type, does not have"
    })
    void aForgedClassIsRefusedThoughTheChecksumFits(String name, String cause) throws IOException {
        begin(new Exchange(), "engine=cycle", 20);
        Path file = saved().resolve("checkpoint");
        String own = Exchange.Shelf.class.getName();
        byte[] forged = Files.readString(file, ISO_8859_1)
                .replace((char) own.length() + own, (char) name.length() + name)
                .getBytes(ISO_8859_1);
        CRC32C checksum = new CRC32C();
        checksum.update(forged, 0, forged.length - 4);
        Files.write(
                file,
                ByteBuffer.wrap(forged)
                        .putInt(forged.length - 4, (int) checksum.getValue())
                        .array());
        assertThatThrownBy(() -> resume(new Exchange(), "", 0))
                .hasMessageContaining(name)
                .hasMessageContaining(cause);
    }

    @Test
    void whatDecidesTheResultCannotChange() throws IOException {
        Path rows = folder.resolve("rows.csv");
        begin(new Exchange(), "engine=cycle output=" + rows, 20);
        assertThatThrownBy(() -> resume(new Exchange(), "seed=2", 0)).hasMessageContaining("--seed decides the result");
        assertThatThrownBy(() -> resume(new Exchange(), "output=" + folder.resolve("rows.jsonl"), 0))
                .hasMessageContaining("must stay one");
        Exchange changed = new Exchange();
        changed.stopFrom = 5;
        assertThatThrownBy(() -> resume(changed, "", 0)).hasMessageContaining("the model has changed, in the field");
        assertThatThrownBy(() -> begin(new Exchange(), "", 0)).hasMessageContaining("already holds a checkpoint");
        Files.writeString(rows, Files.readString(rows).replace("RED", "TAN"));
        assertThatThrownBy(() -> resume(new Exchange(), "", 0))
                .hasMessageContaining("has changed since the checkpoint");
        Files.delete(rows);
        assertThatThrownBy(() -> resume(new Exchange(), "", 0)).hasMessageContaining("is missing");
    }
}
