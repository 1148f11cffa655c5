package prn.emulator.internal.summary;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.result.LiveFigures;
import prn.text.internal.Formats;
import prn.text.internal.Histograms;
import prn.text.internal.Json;
import prn.text.internal.Table;

/** The live side of a run's summary, for programs and for people. */
final class LiveText {
    private LiveText() {}

    static Map<String, @Nullable Object> json(LiveFigures live) {
        return Json.object(
                "injectedEvents", live.injected(),
                "commitNs", Histograms.json(live.commitNs()),
                "mostBehindSeconds",
                        live.mostBehindNs().isPresent()
                                ? (double) live.mostBehindNs().getAsLong() / 1e9
                                : null);
    }

    static void addTo(Table table, LiveFigures live, String timeBase) {
        if (live.injected() > 0) {
            table.row(
                    "Injected",
                    Formats.count(live.injected(), "event")
                            + (live.commitNs().getTotalCount() == 0
                                    ? ""
                                    : "; until committed, " + Histograms.text(live.commitNs()) + " " + timeBase));
        }
        live.mostBehindNs()
                .ifPresent(ns ->
                        table.row("Pace", "GVT was at most " + Formats.time((double) ns) + " behind the wall clock"));
    }
}
