package prn.reduction.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import prn.reduction.fakes.RecordingProbe;

class AuxProbeTest {
    @Test
    void twoJoinedProbesAreEachToldEverythingInTurn() {
        List<String> log = new ArrayList<>();
        AuxProbe both = new RecordingProbe("first: ", log).and(new RecordingProbe("second: ", log));
        both.enqueued(EntryType.SENT_MSG, 1, 2, 3);
        both.dequeued(EntryType.RCVD_MSG, 4, 5, 6);
        both.gvtWritten(7);
        both.ackCompleted(8);
        both.ackPreempted();
        assertThat(log)
                .isEqualTo(Stream.of(
                                "in SENT_MSG at 1, peer 2, #3",
                                "out RCVD_MSG at 4, peer 5, #6",
                                "GVT 7",
                                "completed 8",
                                "preempted")
                        .flatMap(line -> Stream.of("first: " + line, "second: " + line))
                        .toList());
    }

    @Test
    void joiningNoProbeCostsNothing() {
        AuxProbe probe = new RecordingProbe();
        assertThat(probe.and(AuxProbe.NONE)).isSameAs(probe);
        assertThat(AuxProbe.NONE.and(probe)).isSameAs(probe);
    }
}
