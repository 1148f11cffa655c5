package prn.network.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.junit.jupiter.api.Test;

class VcdWriterTest {
    private final StringWriter text = new StringWriter();
    private final VcdWriter vcd = new VcdWriter(text);

    @Test
    void theHeaderDeclaresEachSignalInItsScope() {
        vcd.beginScope("top");
        vcd.declare("clk", 1);
        vcd.declare("data", 8);
        vcd.endScope();
        vcd.at(0);
        assertThat(text).hasToString("""
                $version PRN $end
                $timescale 1ns $end
                $scope module top $end
                $var wire 1 s0 clk $end
                $var wire 8 s1 data [7:0] $end
                $upscope $end
                $enddefinitions $end
                """);
    }

    @Test
    void theFirstSampleHasEverySignalAndLaterOnesOnlyTheChanges() {
        int clock = vcd.declare("clk", 1);
        int data = vcd.declare("data", 8);
        long[][] samples = {{0, 0, 0}, {10, 1, 0}, {20, 1, 0}, {30, 0, 5}};
        for (long[] sample : samples) {
            vcd.at(sample[0]);
            vcd.set(clock, sample[1]);
            vcd.set(data, sample[2]);
        }
        assertThat(text.toString()).endsWith("""
                $enddefinitions $end
                #0
                0s0
                b0 s1
                #10
                1s0
                #30
                0s0
                b101 s1
                """);
    }

    @Test
    void manySignalsEachHaveTheirOwnCodeAndWidth() {
        for (int signal = 0; signal <= 36; signal++) {
            assertThat(vcd.declare("wire" + signal, signal == 0 ? 1 : 64)).isEqualTo(signal);
        }
        vcd.at(0);
        vcd.set(0, 1);
        vcd.set(35, 2);
        vcd.set(36, -1);
        assertThat(text.toString()).endsWith("#0\n1s0\nb10 sz\nb" + "1".repeat(64) + " s10\n");
    }

    @Test
    void aFailureToWriteOrToCloseNamesTheWaveformAndTheCause() {
        FullDisk disk = new FullDisk();
        VcdWriter failing = new VcdWriter(disk);
        disk.full = true;
        assertThatThrownBy(failing::endScope)
                .isInstanceOf(UncheckedIOException.class)
                .hasMessage("cannot write the waveform: no space");
        assertThatThrownBy(failing::close)
                .isInstanceOf(UncheckedIOException.class)
                .hasMessage("cannot write the waveform: no space");
    }

    private static final class FullDisk extends Writer {
        boolean full;

        @Override
        public void write(char[] characters, int offset, int length) throws IOException {
            flush();
        }

        @Override
        public void flush() throws IOException {
            if (full) {
                throw new IOException("no space");
            }
        }

        @Override
        public void close() throws IOException {
            flush();
        }
    }
}
