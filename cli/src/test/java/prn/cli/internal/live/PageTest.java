package prn.cli.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class PageTest {
    @TempDir
    Path folder;

    private static void assertClean(Tab tab, Served run) throws InterruptedException {
        assertThat(tab.problems).isEmpty();
        assertThat(tab.text("main")).doesNotContain("NaN", "undefined", "[object");
        assertThat(tab.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo("true");
        assertThat(tab.requests)
                .isNotEmpty()
                .allMatch(address ->
                        address.startsWith("http://127.0.0.1:" + run.port + "/") || address.equals("data:,"));
    }

    @Test
    void aNarrowPageSteersARunAndItsModelsTextStaysText() throws Exception {
        try (Served run = new Served("run " + Served.relay(folder) + " --pairs 3 --processes 2");
                Tab tab = new Tab()) {
            tab.open(run.address(), 360);
            tab.await("#state", "waiting for events");
            tab.click("#pause");
            tab.await("#state", "paused");
            run.inject("'lp': 5, 'kind': 1, 'time': 90");
            run.awaitUncommitted(1);
            tab.type("#inject [name=lp]", 4);
            tab.type("#inject [name=kind]", 1);
            tab.type("#inject [name=value]", "9007199254740993");
            tab.type("#inject [name=time]", 40);
            tab.click("#inject button");
            tab.await("#injected", "Injected at tick 40.");
            // Host 2 takes LP 5 back to 0.09, which undoes 1 event.
            tab.await("#rollbacks", "250.091");
            tab.click("#step");
            tab.await("#figures", "GVT0.041Committed events1Rollbacks1");
            tab.type("#query [name=lp]", 4);
            tab.click("#query button");
            assertThat(tab.await("#answer", "[9007199254740993]")).contains("<b id=planted>log</b>");
            tab.await("#statistics", "<img id=planted src=x>");
            tab.await("#rows", "</script><i id=planted>");
            assertThat(tab.evaluate("document.querySelectorAll('#planted').length"))
                    .isEqualTo("0");
            assertThat(tab.text("#tree")).contains("port 0", "port 2", "σ0.041");
            assertClean(tab, run);

            tab.click("#inject button");
            tab.await("#injected", "time 40 is in the past");
            tab.click("#pause");
            tab.await("#figures", "Committed events3");
            tab.click("#stop");
            tab.await("#state", "ended");
            assertThat(run.ended().json().get("committedEvents").asLong()).isEqualTo(3);
        }
    }

    @Test
    void steppingFollowsAnAcknowledgmentThroughBothPhases() throws Exception {
        try (Served run = new Served("run phold --lps 8 --remote 1 --end 1e6 --engine cycle --pairs 4 --pace 1");
                Tab tab = new Tab()) {
            tab.open(run.address(), 1280);
            tab.click("#step");
            Matcher ends = Pattern.compile("Host (\\d) sends .* to host (\\d)").matcher(tab.await("#story", " sends "));
            assertThat(ends.find()).isTrue();
            String ack = ends.group(1) + "→" + ends.group(2);
            Set<String> drawn = new LinkedHashSet<>();
            while (!tab.text("#story").contains("withdraws the echo")) {
                String before = tab.text("#story");
                tab.click("#step");
                while (tab.text("#story").equals(before)) {
                    Thread.sleep(5);
                }
                drawn.add(tab.evaluate(
                        "['ack', 'echo'].map(name => !!document.querySelector(`.output text.${name}`)?.textContent.startsWith('"
                                + ack + "')).join()"));
            }
            assertThat(drawn).containsSubsequence("false,false", "true,false", "true,true");
            assertThat(tab.text("#story"))
                    .containsSubsequence(
                            "sends",
                            "counts it",
                            "takes it in",
                            "Phase 1",
                            "acknowledgment reaches",
                            "Phase 2",
                            "echo reaches",
                            "withdraws the acknowledgment",
                            "withdraws the echo");
            String stopped = tab.text("#figures");
            // The page asks again only when it has drawn the last answer.
            long polls = polls(tab);
            Served.await(() -> polls(tab) >= polls + 2);
            assertThat(tab.text("#figures")).isEqualTo(stopped).contains("Emulated time");
            assertClean(tab, run);
        }
    }

    private static long polls(Tab tab) {
        return tab.requests.stream()
                .filter(address -> address.contains("/page/machine"))
                .count();
    }

    @Test
    void anyMachineIsDrawn() throws Exception {
        try (Tab tab = new Tab()) {
            Map<String, String> shown = Map.of(
                    "--pairs 1", "port 0",
                    "--engine cycle --pairs 100 --gvt prn-count", "ports 96–99",
                    "--ack-lanes 12 --sync window", "its echo",
                    "--gvt mattern", "mattern computes GVT in software");
            for (Map.Entry<String, String> each : shown.entrySet()) {
                try (Served run = new Served("run phold --end 1e6 --pace 1 " + each.getKey())) {
                    tab.requests.clear();
                    tab.open(run.address(), 800);
                    tab.await("#network", each.getValue());
                    assertClean(tab, run);
                    tab.leave();
                }
            }
        }
    }
}
