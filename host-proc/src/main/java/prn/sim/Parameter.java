package prn.sim;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets users set a field of a model or a GVT algorithm. {@code arrivalRate} becomes the flag {@code --arrival-rate},
 * with help, and an axis for sweeps. The field's initial value is the default.
 *
 * <pre><code>
 * &#64;Parameter(value = "Arrivals in a unit of time", min = 0) double arrivalRate = 3;
 * </code></pre>
 *
 * <p>The field is neither static nor final. It is an {@code int}, {@code long}, {@code float}, {@code double} or {@code
 * boolean}, boxed or not, a {@code String}, an enum, a {@link java.time.Duration} or a {@link java.nio.file.Path}. It may also be an array or a {@code List} of any of these but paths, and is then written {@code 1,2,5}. It is set after the constructor, so work out what depends on it in {@link Model#prepare}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Parameter {
    /** Returns what the help says of it. */
    String value();

    /** Returns the least number allowed; for a duration, in seconds. */
    double min() default Double.NEGATIVE_INFINITY;

    /** Returns the greatest number allowed; for a duration, in seconds. */
    double max() default Double.POSITIVE_INFINITY;

    /** Returns whether this path is the model's input, which follows its name, as in {@code prn run trace FILE}. */
    boolean positional() default false;

    /**
     * Returns the unit of a rate or a size, such as {@code "bps"}, {@code "Mbps"}, {@code "B"} or {@code "KiB"}. The field, its
     * range and a plain number are in this unit, and a value such as {@code 10Gbps} or {@code 64KiB} is converted to it.
     */
    String unit() default "";

    /**
     * Returns what must hold for it to have any effect; whoever sets it otherwise gets a warning. Each entry names another
     * parameter, or a flag of PRN's: {@code "topology=ring|mesh"} asks for one of some values, and {@code "lossy"} for anything
     * but null, false or zero. With {@code "lossy|noisy"}, either will do.
     */
    String[] needs() default {};

    /** Returns the parameters that take its place when they are set, each written as in {@link #needs}. */
    String[] overriddenBy() default {};
}
