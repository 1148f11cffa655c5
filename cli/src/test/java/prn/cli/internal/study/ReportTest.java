package prn.cli.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import prn.cli.internal.Prn;

@Tag("slow")
class ReportTest {
    @TempDir
    Path folder;

    @Test
    void aSweepIsDrawnOffline() throws Exception {
        Prn.run(
                        "measure phold --end 8 --pairs 4,32 --event-time 5us,100us --history 100000 --seeds 2 --json --out",
                        folder)
                .json();
        Path report = folder.resolve("report.html");
        assertThat(Files.readString(report))
                .contains("default-src 'none'")
                .doesNotContain("src=", "href=", "/*include");
        String page = Browser.render(report);
        assertThat(page)
                .contains(
                        "<pre>prn measure phold --end 8 --pairs 4,32",
                        "<h3>Run time</h3>",
                        "<h3>GVT read lag</h3>",
                        "<h3>True and computed GVT</h3>",
                        "<h3>Reduction latency by percentile</h3>",
                        "<h3>Hosts and their rollbacks</h3>",
                        "▲ saturated",
                        "<option>pairs 32, event-time 5us (saturated)</option>");
        // Eight sweep curves, three views of one run, its hosts, and six distributions.
        assertThat(page.split("<canvas", -1)).hasSize(1 + 8 + 3 + 1 + 6);
    }

    @Test
    void oneRunIsDrawnAndItsNamesStayText() throws Exception {
        Path trace = folder.resolve("<b>it's $(x).csv");
        Files.writeString(trace, "time,source,destination\n0,</script><i>,b\n0.5,</script><i>,c\n1,</script><i>,d\n");
        Path report = folder.resolve("run.html");
        Prn.run("run trace --engine cycle --json", trace, "--report", report).json();
        assertThat(Browser.render(report))
                .contains(
                        "&lt;/script&gt;&lt;i&gt;",
                        "&lt;b&gt;it'\\''s $(x).csv' --report",
                        "<h3>True and computed GVT</h3>")
                .doesNotContain("<b>", "<i>");
    }

    @Test
    void runsWithNothingToPlotStillGetAPage() throws Exception {
        Path report = folder.resolve("run.html");
        Prn.run("run phold --end 0 --engine cycle --json --report", report).json();
        assertThat(Browser.render(report)).contains("0 events");
        Prn.run("run phold --end 2 --engine sequential --json --report", report).json();
        assertThat(Browser.render(report)).contains("no timeline");
    }

    @Test
    void aReportTurnsOnTheMetersOfTheThreadsEngine() {
        assertThat(Prn.run("run phold --end 20 --threading inline --json --report", folder.resolve("run.html"))
                        .json()
                        .at("/reductionLatencyNs/count")
                        .asLong())
                .isPositive();
    }
}
