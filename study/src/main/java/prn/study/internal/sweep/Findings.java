package prn.study.internal.sweep;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import prn.study.internal.report.Block;
import prn.study.internal.results.Point;

/** The results of a study, in each of their output formats. */
public interface Findings {
    String title();

    List<Point> points();

    /** Returns what the terminal shows. */
    String text();

    /** Returns the body of the report. */
    List<Block> blocks();

    /** Returns what the report opens with. */
    default List<Block> opening() {
        return List.of();
    }

    /** Returns the main tables in Markdown, if this kind of study has any. */
    default Optional<String> markdown() {
        return Optional.empty();
    }

    /** Returns the JSON keys that this study has beside its points. */
    default Map<String, @Nullable Object> json() {
        return Map.of();
    }

    /** Returns the study's own checks that failed, in words. */
    default List<String> failures() {
        return List.of();
    }
}
