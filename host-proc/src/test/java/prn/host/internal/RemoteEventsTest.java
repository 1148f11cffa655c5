package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RemoteEventsTest {
    private final EventPool pool = new EventPool();
    private final RemoteEvents remote = new RemoteEvents(pool);
    private final Message message = Messages.event(1, 0, 7, 10);

    @Test
    void anAntimessageNamesItsEventBySenderAndSequenceNumber() {
        remote.admit(Messages.event(2, 0, 7, 10));
        int event = remote.admit(message);
        remote.admit(Messages.event(1, 0, 8, 10));
        assertThat(remote.annihilate(Messages.antimessage(message, 9))).isEqualTo(event);
        assertThat(remote.overtaken()).isEmpty();
    }

    @Test
    void anAntimessageThatComesFirstWaitsForItsEventAndLeavesNothing() {
        assertThat(remote.annihilate(Messages.antimessage(message, 9))).isEqualTo(EventPool.NONE);
        assertThat(remote.overtaken()).containsExactly(RemoteEvents.ticket(1, 7));
        assertThat(remote.admit(message)).isEqualTo(EventPool.NONE);
        assertThat(remote.overtaken()).isEmpty();
        assertThat(pool.inUse().cardinality()).isZero();
    }

    @Test
    void anEventThatHasCommittedIsForgotten() {
        HostRig rig = new HostRig(new ScriptedModel(2)).start();
        rig.port(0).arrived.add(message);
        rig.finish();
        assertThat(rig.host(0).kernel().remoteEvents().annihilate(Messages.antimessage(message, 9)))
                .isEqualTo(EventPool.NONE);
    }
}
