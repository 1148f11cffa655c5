package prn.bench.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import prn.text.internal.Json;

/** What one benchmark has found, in the order in which it is printed. */
public final class Figures {
    static final String EVENTS = "events/s";

    public record Figure(String subject, double value, String unit) {}

    private final List<Figure> all = new ArrayList<>();

    public List<Figure> all() {
        return List.copyOf(all);
    }

    Figures add(String subject, double value, String unit) {
        all.add(new Figure(subject, value, unit));
        return this;
    }

    /** Adds the committed events per second of runs that printed PRN's JSON. */
    Figures rates(Map<String, TimedProcess> runs) {
        runs.forEach((subject, run) -> add(subject, committed(run) / run.seconds(), EVENTS));
        return this;
    }

    /** Adds the ratio of two earlier figures. */
    Figures ratio(String above, String below) {
        return add(above + " / " + below, valueOf(above) / valueOf(below), "x");
    }

    double valueOf(String subject) {
        return all.stream()
                .filter(figure -> figure.subject().equals(subject))
                .findFirst()
                .orElseThrow()
                .value();
    }

    static double committed(TimedProcess run) {
        return Json.parse(run.output()).number("committedEvents");
    }
}
