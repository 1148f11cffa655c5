package prn.gvt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import prn.gvt.Envelope;
import prn.gvt.GvtAgent;

class ForwardingAgentTest {
    /** Logs the calls that it gets, and gives one answer to every question of yes or no. */
    private record Spy(List<String> calls, boolean answer) implements GvtAgent {
        @Override
        public void beginStep() {
            calls.add("beginStep");
        }

        @Override
        public void clock(long time) {
            calls.add("clock " + time);
        }

        @Override
        public long sent(Envelope message) {
            return -message.time();
        }

        @Override
        public void received(Envelope message) {
            calls.add("received " + message.time());
        }

        @Override
        public void control(int from, int kind, long a, long b, long c) {
            calls.add("control " + List.of(from, kind, a, b, c));
        }

        @Override
        public boolean step() {
            return answer("step");
        }

        @Override
        public boolean ready() {
            return answer("ready");
        }

        @Override
        public boolean mayExecute() {
            return answer("mayExecute");
        }

        @Override
        public boolean maySend() {
            return answer("maySend");
        }

        @Override
        public long gvt() {
            return 8;
        }

        @Override
        public long wakeAtNs() {
            return 9;
        }

        private boolean answer(String question) {
            calls.add(question);
            return answer;
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyCallIsPassedOnAndEveryAnswerPassedBack(boolean answer) {
        List<String> calls = new ArrayList<>();
        GvtAgent agent = new ForwardingAgent(new Spy(calls, answer)) {};
        FakeMessage message = new FakeMessage(0, 1, 0, 7, false, 0);
        agent.beginStep();
        agent.clock(6);
        agent.received(message);
        agent.control(1, 2, 3, 4, 5);
        assertThat(List.of(agent.step(), agent.ready(), agent.mayExecute(), agent.maySend()))
                .containsOnly(answer);
        assertThat(List.of(agent.sent(message), agent.gvt(), agent.wakeAtNs())).containsExactly(-7L, 8L, 9L);
        assertThat(calls)
                .containsExactly(
                        "beginStep",
                        "clock 6",
                        "received 7",
                        "control [1, 2, 3, 4, 5]",
                        "step",
                        "ready",
                        "mayExecute",
                        "maySend");
    }
}
