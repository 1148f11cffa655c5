package prn.study.internal.results;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.HdrHistogram.Histogram;
import prn.engine.internal.meter.Quantity;

/**
 * One configuration, and its runs: one for each seed.
 *
 * @param options what sets it apart from the other points: values as the user wrote them, by flag without its dashes
 * @param arguments the arguments with which {@code prn run} repeats it, except for the seed
 */
public record Point(Map<String, String> options, List<String> arguments, List<Sample> samples) {
    /** Returns the value of an option, or "" if it does not apply here. */
    public String option(String name) {
        return options.getOrDefault(name, "");
    }

    public String label() {
        return label(options.keySet());
    }

    /** Names the point by some of its options. */
    public String label(Collection<String> names) {
        return names.stream()
                .filter(options::containsKey)
                .map(name -> name + " " + option(name))
                .collect(Collectors.joining(", "));
    }

    public Sample first() {
        return samples.get(0);
    }

    /**
     * Returns whether any seed's run was saturated. One is enough, since a mean of the others would flatter the point.
     */
    public boolean isSaturated() {
        return samples.stream().anyMatch(Sample::isSaturated);
    }

    public long violations() {
        return samples.stream().mapToLong(Sample::violations).sum();
    }

    /** Returns whether saturation leaves this point without a value for a metric. */
    public boolean withholds(Metric metric) {
        return metric.needsSteadyState() && isSaturated();
    }

    public Estimate estimate(Metric metric) {
        return withholds(metric)
                ? Estimate.NONE
                : Estimate.of(samples.stream()
                                .mapToDouble(sample -> sample.value(metric))
                                .toArray())
                        .within(
                                metric.isOfModel() ? Double.NEGATIVE_INFINITY : 0,
                                metric.unit() == Unit.FRACTION ? 1 : Double.POSITIVE_INFINITY);
    }

    public double mean(Metric metric) {
        return estimate(metric).mean();
    }

    /** Returns what a table shows for a metric. */
    public String cell(Metric metric) {
        return withholds(metric) ? "saturated" : estimate(metric).format(metric.unit());
    }

    /** Returns the values of all seeds together. */
    public Histogram histogram(Quantity quantity) {
        Histogram all = Quantity.newHistogram();
        samples.forEach(sample -> all.add(sample.histogram(quantity)));
        return all;
    }

    /** Returns the options that any of these points has, in the order first met. */
    public static List<String> optionNames(List<Point> points) {
        return points.stream()
                .flatMap(point -> point.options().keySet().stream())
                .distinct()
                .toList();
    }

    /** Groups points by their label over some options, in the order first met. */
    public static Map<String, List<Point>> group(List<Point> points, Collection<String> names) {
        return points.stream()
                .collect(Collectors.groupingBy(point -> point.label(names), LinkedHashMap::new, Collectors.toList()));
    }
}
