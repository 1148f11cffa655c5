package prn.cluster.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import prn.cluster.internal.mesh.ControlChannel;
import prn.cluster.internal.mesh.Mesh;
import prn.emulator.internal.code.UserCode;
import prn.emulator.internal.launch.Node;
import prn.emulator.internal.plan.ModelIdentity;
import prn.emulator.internal.plan.SavedRun;
import prn.engine.internal.describe.Choice;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.ParameterValues;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Plan;
import prn.host.internal.Workload;
import prn.live.internal.steering.LiveFlags;
import prn.models.BuiltInModel;
import prn.network.internal.Subtree;
import prn.reduction.internal.Afa2p;
import prn.storage.internal.checkpoint.CutFormat;
import prn.storage.internal.output.Output;
import prn.text.internal.Hashes;
import prn.text.internal.Json;
import prn.text.internal.Texts;
import prn.text.internal.Values;

/** Checks that every process has the same run. Each thing that must agree is a term, named by the words that an error uses for it. A file counts by what it holds, wherever it is. */
final class RunAgreement {

    private static final int MOST_NAMED = 4;
    private static final String NOTHING = "none";
    private static final String PARTITION = "the partition";

    private RunAgreement() {}

    static Map<String, String> of(Node.Request request) {
        RunDescription run = request.plan().description();
        Map<String, String> terms = new LinkedHashMap<>();
        terms.put("the build of PRN", build());
        terms.put("the model", run.model().name().replaceFirst(".*/", ""));
        run.settings().forEach((setting, value) -> {
            if (setting.isFlag()
                    && setting.scope().isShared()
                    && !value.equals(setting.usual())
                    && !setting.equals(Flags.END)
                    && !setting.equals(Flags.GVT)) {
                terms.put(setting.flag(), text(value));
            }
        });
        terms.put(
                "--gvt",
                text(run.find(Flags.GVT)
                        .orElse(new Choice(request.plan().algorithm().name()))));
        ParameterValues values = request.parts().values();
        request.parts()
                .parameters()
                .forEach((owner, declared) -> declared.settings()
                        .forEach(setting -> values.valueOf(owner, setting)
                                .ifPresent(value -> terms.put("the " + owner + "'s " + setting.flag(), text(value)))));
        terms.putAll(ofModel(request));
        terms.put(
                PARTITION,
                Integer.toHexString(Arrays.hashCode(
                        IntStream.range(0, request.plan().model().lps())
                                .map(request.plan().partition()::hostOf)
                                .toArray())));
        return terms;
    }

    /** Returns what can differ even among processes that one command has started. */
    static Map<String, String> ofModel(Node.Request request) {
        Workload workload = request.plan().workload();
        Map<String, String> terms = new LinkedHashMap<>();
        terms.put("--end", workload.show(workload.endTime()));
        terms.put("the number of LPs", "" + workload.model().lps());
        ModelIdentity.of(request.parts()).forEach((part, hash) -> terms.put("the model, in " + part, hashed(hash)));
        Path folder = request.resumedFrom();
        terms.put(
                "the checkpoint",
                folder == null
                        ? NOTHING
                        : hashed(Json.line(SavedRun.in(folder).header().map())));
        return terms;
    }

    private static String text(Object value) {
        String contents = value instanceof Path
                        || (value instanceof Choice && value.toString().matches(".*[./].*"))
                ? Hashes.ofFile(Values.text(value))
                : "";
        return contents.isEmpty() ? Values.text(value) : "a file whose contents have " + hashed(contents);
    }

    private static String hashed(String text) {
        return "hash " + Hashes.ofText(text).substring(0, 12);
    }

    /** Hashes the checksums of PRN's classes, which unlike a jar's bytes do not depend on when it was built. */
    private static String build() {
        Map<String, Long> checksums = new TreeMap<>();
        Stream.of(
                        Subtree.class,
                        Workload.class,
                        Afa2p.class,
                        BuiltInModel.class,
                        Plan.class,
                        CutFormat.class,
                        LiveFlags.class,
                        Node.class,
                        RunAgreement.class)
                .map(UserCode::location)
                .distinct()
                .forEach(location -> addClasses(Path.of(location), checksums));
        return hashed(checksums.toString());
    }

    private static void addClasses(Path location, Map<String, Long> checksums) {
        if (Files.isDirectory(location)) {
            // A build that is not packaged is known by where it is.
            checksums.put(location.toString(), 0L);
            return;
        }
        try (ZipFile jar = new ZipFile(location.toFile())) {
            jar.stream()
                    .filter(entry -> entry.getName().startsWith("prn/")
                            && entry.getName().endsWith(".class"))
                    .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + location + ": " + Texts.reason(e), e);
        }
    }

    /** Has node 0 compare every process's terms with its own, and returns what node 0 wants written. */
    static Node.Wants agree(Mesh mesh, ControlChannel channel, Map<String, String> own, Node.Request request) {
        Node.Wants wants = request.wants();
        if (mesh.node() != 0) {
            channel.write(0, out -> CutFormat.writeBytes(Json.line(own).getBytes(StandardCharsets.UTF_8), out));
            Node.Wants agreed = channel.read(
                    0, in -> new Node.Wants(in.readBoolean(), in.readBoolean(), in.readBoolean(), in.readBoolean()));
            warnOfUnwritten("--serve or --pace", wants.live() && !agreed.live(), request);
            warnOfUnwritten("--output", request.plan().description().has(Output.FILE) && !agreed.rows(), request);
            warnOfUnwritten("--journal", wants.journal() && !agreed.journal(), request);
            warnOfUnwritten("--checkpoint", wants.checkpoints() && !agreed.checkpoints(), request);
            return agreed;
        }
        for (int other : mesh.others()) {
            Map<?, ?> theirs = Json.parse(new String(channel.read(other, CutFormat::readBytes), StandardCharsets.UTF_8))
                    .map();
            requireSame(own, theirs, mesh.nameOf(other));
        }
        channel.writeToAll(out -> {
            out.writeBoolean(wants.rows());
            out.writeBoolean(wants.journal());
            out.writeBoolean(wants.checkpoints());
            out.writeBoolean(wants.live());
        });
        return wants;
    }

    private static void requireSame(Map<String, String> own, Map<?, ?> theirs, String node) {
        List<String> terms = Stream.concat(
                        own.keySet().stream(), theirs.keySet().stream().map(String::valueOf))
                .distinct()
                .filter(term -> !Objects.equals(own.get(term), theirs.get(term)))
                .collect(Collectors.toCollection(ArrayList::new));
        if (terms.size() > 1) {
            // It follows from the rest.
            terms.remove(PARTITION);
        }
        if (!terms.isEmpty()) {
            // Flags and files come before fields, and may be why those differ.
            throw new IllegalArgumentException(terms.stream()
                            .limit(MOST_NAMED)
                            .map(term -> term + " (" + valueOf(term, theirs) + " there, " + valueOf(term, own)
                                    + " at node 0)")
                            .collect(Collectors.joining("; and in ", node + " differs in ", ""))
                    + (terms.size() > MOST_NAMED ? "; and in " + (terms.size() - MOST_NAMED) + " more" : "")
                    + ModelIdentity.remedyFor(terms.get(0)));
        }
    }

    private static void warnOfUnwritten(String flag, boolean unwritten, Node.Request request) {
        if (unwritten) {
            request.warnings().accept(flag + " has no effect unless node 0 has it too, since that one sees to it");
        }
    }

    private static String valueOf(String term, Map<?, ?> terms) {
        return Objects.toString(terms.get(term), term.startsWith("--") ? "the default" : NOTHING);
    }
}
