package prn.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import prn.gvt.GvtHost;
import prn.reduction.fakes.FakeHost;
import prn.reduction.fakes.RecordingProbe;
import prn.reduction.internal.channel.ReductionOptions;
import prn.reduction.internal.channel.WiredHost;

class CellTest {
    @Test
    void itStartsAtZeroAndEachWriteReplacesTheLast() {
        Cell cell = new Cell();
        assertThat(cell.read()).isZero();
        cell.write(9);
        cell.write(4);
        assertThat(cell.read()).isEqualTo(4);
    }

    @Test
    void aPairHasOneCellForGvtWhoseWritesTheRunSees() {
        RecordingProbe probe = new RecordingProbe();
        GvtHost host = WiredHost.wire(new FakeHost(0, 1), new ReductionOptions(1, 2, pair -> probe));
        Cell.gvtOf(host).write(7);
        assertThat(Cell.gvtOf(host).read()).isEqualTo(7);
        assertThat(probe.log()).containsExactly("GVT 7");
    }
}
