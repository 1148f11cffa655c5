package prn.study.internal.report;

import java.util.ArrayList;
import java.util.List;
import prn.text.internal.Json;
import prn.text.internal.Pages;

/** One HTML page that holds its data, its scripts and its styles, and may load nothing. */
public final class Report {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

    private final String title;
    private final List<Block> blocks = new ArrayList<>();

    /** Begins a report with the command that reproduces it, and any warnings. */
    public Report(String title, List<String> arguments, List<String> warnings) {
        this.title = title;
        blocks.add(Block.command(arguments));
        warnings.forEach(warning -> blocks.add(Block.warning(warning)));
    }

    /** Puts some blocks at the top of the report. */
    public Report openWith(List<Block> first) {
        blocks.addAll(0, first);
        return this;
    }

    public Report add(Block... more) {
        return add(List.of(more));
    }

    public Report add(List<Block> more) {
        blocks.addAll(more);
        return this;
    }

    public String html() {
        // With no "<" in it, no text can end the script element that holds it.
        String data = Json.line(
                        Json.object("format", "prn-report", "version", 1, "title", title, "blocks", Block.json(blocks)))
                .replace("<", "\\u003c");
        return Pages.assemble(
                Report.class,
                "report.html",
                name -> name.equals("data")
                        ? data
                        : Pages.resource(Report.class, name.startsWith("uPlot") ? UPLOT + name : name));
    }
}
