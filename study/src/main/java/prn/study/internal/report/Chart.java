package prn.study.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import prn.study.internal.results.Estimate;
import prn.study.internal.results.Metric;
import prn.study.internal.results.Point;
import prn.study.internal.results.Unit;
import prn.text.internal.Formats;
import prn.text.internal.Json;

/** A line chart of a report. */
public final class Chart {
    /** How an axis spaces its values. */
    public enum Scale {
        /** Linear, including zero. */
        FROM_ZERO,
        /** Linear, over the range of the values only. */
        TIGHT,
        /** Logarithmic if the values span a wide range, and otherwise linear from zero. */
        AUTO,
        /**
         * For the values of a swept option, with a tick at each. Logarithmic if they are positive, wide apart and
         * unevenly spaced, and otherwise linear.
         */
        SWEPT,
        /** The values count nines: 2 is the 99th percentile. */
        NINES
    }

    /** An axis. If it has names, its values are their indexes. */
    public record Axis(String label, Unit unit, Scale scale, List<String> names) {
        public Axis(String label, Unit unit, Scale scale) {
            this(label, unit, scale, List.of());
        }

        Map<String, @Nullable Object> json() {
            return Json.object(
                    "label", label, "unit", Formats.word(unit), "scale", Formats.word(scale), "names", names);
        }
    }

    /** How a line is drawn. */
    public enum Style {
        /** Dots with confidence intervals, joined in the order given. The other styles are drawn from left to right. */
        MARKED,
        LINE,
        STEPS,
        DASHED
    }

    /** One value of a line. The note is shown with it under the pointer. */
    public record Mark(double x, Estimate y, boolean saturated, String note) {
        public Mark(double x, double y) {
            this(x, new Estimate(y, Double.NaN, 1), false, "");
        }

        public static Mark of(double x, Point point, Metric metric) {
            return new Mark(x, point.estimate(metric), point.withholds(metric), point.label());
        }

        private List<Object> json() {
            return Double.isNaN(y.margin()) && !saturated && note.isEmpty()
                    ? List.of(x, y.mean())
                    : List.of(x, y.mean(), y.low(), y.high(), saturated, note);
        }
    }

    private final String title;
    private final Axis x;
    private final Axis y;
    private final List<Map<String, @Nullable Object>> lines = new ArrayList<>();
    private String caption = "";
    private int colours;

    public Chart(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    /** Makes a chart of one metric. */
    public Chart(Metric metric, Axis x, String timeBase) {
        this(metric, "", x, timeBase);
    }

    /**
     * Makes a chart of one metric. {@code how} follows the metric's name in the title, to tell this chart from others.
     */
    public Chart(Metric metric, String how, Axis x, String timeBase) {
        this((metric.label() + " " + how).strip(), x, axisOf(metric, timeBase));
    }

    public static Axis axisOf(Metric metric, String timeBase) {
        String label = metric.unit() == Unit.NS ? timeBase + " time" : "";
        return new Axis(label, metric.unit(), metric.equals(Metric.EFFICIENCY) ? Scale.TIGHT : Scale.AUTO);
    }

    public Chart caption(String text) {
        caption = text;
        return this;
    }

    /** Adds a line. A line with nothing to show still uses up its colour, so that charts side by side agree. */
    public Chart line(String name, Style style, List<Mark> marks) {
        List<List<Object>> shown = marks.stream()
                .filter(mark -> Double.isFinite(mark.x())
                        && (mark.saturated() || Double.isFinite(mark.y().mean())))
                .map(Mark::json)
                .toList();
        if (!shown.isEmpty()) {
            lines.add(Json.object("name", name, "style", Formats.word(style), "colour", colours, "marks", shown));
        }
        colours++;
        return this;
    }

    boolean hasData() {
        return !lines.isEmpty();
    }

    Map<String, @Nullable Object> json() {
        return Json.object("title", title, "caption", caption, "x", x.json(), "y", y.json(), "lines", lines);
    }
}
