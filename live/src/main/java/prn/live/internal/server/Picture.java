package prn.live.internal.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.result.StatisticsText;
import prn.host.internal.Row;
import prn.live.internal.steering.AckTrail;
import prn.live.internal.steering.HostsSnapshot;
import prn.live.internal.steering.Router;
import prn.reduction.internal.AckTag;
import prn.reduction.internal.Afa2p;
import prn.sim.Model;
import prn.storage.internal.output.Output;
import prn.text.internal.Formats;
import prn.text.internal.Json;

/**
 * A snapshot of the machine, as JSON for the live page to draw. Times are in the model's unit. The format may change
 * with the page.
 */
final class Picture {
    private static final int MOST_LEAVES = 8;
    private static final int MOST_ELEMENTS = 16;
    private static final int ROWS = 8;
    private static final int LONGEST_ROW = 300;

    private final Router router;
    private final Plan plan;
    private final Router.View view;
    private final boolean isAfa2p;
    private final int elements;

    Picture(Router router) {
        this.router = router;
        plan = router.plan();
        view = router.view();
        isAfa2p = plan.algorithm().has(Algorithm.Trait.TWO_PHASE_ACKS);
        elements = Math.min(MOST_ELEMENTS, view.operators().size());
    }

    Map<String, @Nullable Object> json() {
        return Json.object(
                "model",
                plan.description().title(),
                "algorithm",
                plan.algorithm().name(),
                "isEmulated",
                plan.get(Flags.ENGINE).isEmulated(),
                "followsAcks",
                router.followsAcks(),
                "status",
                router.status(),
                "gvt",
                units(view.snapshot().gvt()),
                "clockNs",
                view.clockNs(),
                "lagNs",
                view.lagNs(),
                "hosts",
                view.snapshot().hosts().stream().map(this::host).toList(),
                "statistics",
                StatisticsText.json(view.snapshot().statistics()),
                "rows",
                router.feed().latest(ROWS).stream().map(this::row).toList(),
                "tree",
                elements == 0 ? null : tree(),
                "story",
                view.story().map(this::story).orElse(null));
    }

    private Map<String, @Nullable Object> host(HostsSnapshot.HostRow host) {
        return Json.object(
                "clock",
                units(host.clock()),
                "uncommitted",
                host.uncommitted(),
                "undone",
                host.undone(),
                "rollbacks",
                host.rollbacks(),
                "latest",
                host.latest().stream()
                        .map(each -> Json.object(
                                "number",
                                each.number(),
                                "lp",
                                each.lp(),
                                "time",
                                units(each.time()),
                                "events",
                                each.events()))
                        .toList());
    }

    private Map<String, @Nullable Object> row(Row row) {
        Record record = row.unpack();
        String text = record.getClass().getSimpleName() + " " + Json.line(Output.asJson(record));
        return Json.object(
                "time",
                units(row.time()),
                "lp",
                row.lp(),
                "text",
                text.length() > LONGEST_ROW ? text.substring(0, LONGEST_ROW) + "..." : text);
    }

    private Map<String, @Nullable Object> story(AckTrail.Story story) {
        return Json.object(
                "sender", story.sender(),
                "receiver", story.receiver(),
                "time", units(story.time()),
                "isAntimessage", story.isAntimessage(),
                "lane", story.lane(),
                "marks",
                        story.marks().stream()
                                .map(mark -> Json.object("phase", Formats.word(mark.phase()), "atNs", mark.atNs()))
                                .toList());
    }

    /**
     * Describes the reduction tree. Each ALU shows the result that it will pass up, given what the ports hold now. In a
     * large tree, a leaf stands for a subtree.
     */
    private Map<String, @Nullable Object> tree() {
        List<long[]> level = view.snapshot().ports();
        int portsPerLeaf = 1;
        for (; level.size() > MOST_LEAVES; portsPerLeaf *= 2) {
            level = above(level);
        }
        List<Object> levels = new ArrayList<>();
        levels.add(level.stream().map(this::cells).toList());
        do {
            level = above(level);
            levels.add(level.stream().map(this::cells).toList());
        } while (level.size() > 1);
        return Json.object(
                "elements",
                IntStream.range(0, elements).mapToObj(this::nameOf).toList(),
                "portsPerLeaf",
                portsPerLeaf,
                "levels",
                levels,
                "output",
                cells(view.snapshot().output()));
    }

    private List<long[]> above(List<long[]> level) {
        return IntStream.range(0, (level.size() + 1) / 2)
                .mapToObj(index -> 2 * index + 1 == level.size()
                        ? level.get(2 * index)
                        : reduce(level.get(2 * index), level.get(2 * index + 1)))
                .toList();
    }

    private long[] reduce(long[] lower, long[] higher) {
        if (lower.length == 0 || higher.length == 0) {
            return lower.length == 0 ? higher : lower;
        }
        long[] result = new long[2 * elements];
        for (int element = 0; element < elements; element++) {
            int at = 2 * element;
            result[at] = view.operators().get(element).apply(lower[at], higher[at]);
            result[at + 1] = result[at] == lower[at] ? lower[at + 1] : higher[at + 1];
        }
        return result;
    }

    private List<Map<String, @Nullable Object>> cells(long[] vector) {
        return IntStream.range(0, elements)
                .mapToObj(element -> vector.length == 0
                        ? Json.object()
                        : cell(element, vector[2 * element], vector[2 * element + 1]))
                .toList();
    }

    private Map<String, @Nullable Object> cell(int element, long value, long tag) {
        if (!isOfAfa2p(element)) {
            return value == Long.MAX_VALUE || value == Long.MIN_VALUE ? Json.object() : Json.object("value", value);
        }
        return element < Afa2p.primaryAck(0) || tag == AckTag.NONE
                ? Json.object("value", units(value))
                : Json.object("value", units(value), "sender", AckTag.sender(tag), "receiver", AckTag.receiver(tag));
    }

    private boolean isOfAfa2p(int element) {
        return isAfa2p && element < Afa2p.elements(plan.get(Flags.ACK_LANES));
    }

    private String nameOf(int element) {
        if (!isOfAfa2p(element)) {
            return view.operators().get(element) + " " + element;
        }
        return List.of("clock", "unreceived", "ack", "echo").get(element < 2 ? element : 2 + element % 2);
    }

    private @Nullable Double units(long ticks) {
        return ticks == Model.NEVER
                ? null
                : (double) ticks / (double) plan.model().ticksPerUnit();
    }
}
