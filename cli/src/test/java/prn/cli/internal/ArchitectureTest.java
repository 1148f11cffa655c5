package prn.cli.internal;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.engine.internal.watch.ModelCall;

@Tag("slow")
class ArchitectureTest {
    /** By module, the words that may follow "prn." in the names of its packages. */
    private static final Map<String, String> PACKAGES = Map.ofEntries(
            Map.entry("prn-model", "network"),
            Map.entry("host-proc", "sim|gvt|host"),
            Map.entry("aux-proc", "reduction"),
            Map.entry("fpga-bridge", "fpga"),
            Map.entry("models", "models|net"),
            Map.entry("engine", "engine|text"),
            Map.entry("storage", "storage"),
            Map.entry("live", "live"),
            Map.entry("emulator", "emulator"),
            Map.entry("cluster", "cluster"),
            Map.entry("verif", "verif"),
            Map.entry("study", "study"),
            Map.entry("bench", "bench"),
            Map.entry("cli", "cli"));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("prn");

    /** Maven keeps a module from using one below it. This keeps each package in its module. */
    @Test
    void everyPackageIsInItsModule() throws IOException {
        assertThat(Pattern.compile("<module>(.*)</module>")
                        .matcher(Files.readString(Prn.ROOT.resolve("pom.xml")))
                        .results()
                        .map(found -> found.group(1)))
                .containsExactlyInAnyOrderElementsOf(PACKAGES.keySet());
        for (Map.Entry<String, String> module : PACKAGES.entrySet()) {
            assertThat(sources(module.getKey()))
                    .as(module.getKey())
                    .isNotEmpty()
                    .allMatch(file -> file.toString().matches(".*/src/main/java/prn/(" + module.getValue() + ")/.*"));
        }
    }

    /** The engines know nothing of files, clients, boards or particular models, and the hardware nothing of Time Warp. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ':',
            value = {
                "network: ",
                "sim|gvt|host: ",
                "reduction: network|sim|gvt|host",
                "fpga: network",
                "models|net: sim",
                "engine|text: network|sim|gvt|host|reduction",
                "storage: network|sim|gvt|host|reduction|net|engine|text",
                "live: network|sim|gvt|host|reduction|engine|text|storage"
            })
    void theLowerModulesUseOnlyWhatTheyNeed(String packages, String allowed) {
        noClasses()
                .that()
                .haveNameMatching("prn\\.(" + packages + ")\\..*")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("prn\\.(?!(" + packages + "|" + Objects.toString(allowed, packages) + ")\\.).*")
                .check(CLASSES);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("prn.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    /** The compiler copies a constant's value, so only the source shows who uses it. */
    @Test
    void theSourcesKeepToBothRules() throws IOException {
        Map<String, Set<String>> uses = new TreeMap<>();
        for (Path file : sources("*")) {
            String code = Files.readString(file).replaceAll("(?s)/\\*.*?\\*/", "");
            String own = file.getParent()
                    .toString()
                    .replaceFirst(".*/src/main/java/", "")
                    .replace('/', '.');
            Pattern.compile("\\b(prn(?:\\.[a-z]\\w*)+)\\.(?!ModelCall;)[A-Z]")
                    .matcher(code)
                    .results()
                    .map(found -> found.group(1))
                    .filter(other -> !other.equals(own))
                    .forEach(other ->
                            uses.computeIfAbsent(own, unused -> new TreeSet<>()).add(other));
        }
        uses.forEach((own, others) -> assertThat(others)
                .as(own)
                .noneMatch(other -> own.startsWith("prn.cli.")
                        && other.matches("prn\\.(network|host|gvt|reduction|engine|live|emulator)\\.internal.*")));
        for (int round = uses.size(); round > 0; round--) {
            uses.values().removeIf(others -> Collections.disjoint(others, List.copyOf(uses.keySet())));
        }
        assertThat(uses.keySet()).as("packages in or above a cycle").isEmpty();
    }

    /** The one exception lets it say, as the process ends, which event called System.exit or will not stop. */
    @Test
    void theCommandLineKeepsOutOfTheCoresInternals() {
        noClasses()
                .that()
                .resideInAPackage("prn.cli..")
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "prn.network.internal..",
                                "prn.host..",
                                "prn.gvt.internal..",
                                "prn.reduction.internal..",
                                "prn.engine..",
                                "prn.live..",
                                "prn.cluster..",
                                "prn.emulator.internal..")
                        .and(not(equivalentTo(ModelCall.class))))
                .check(CLASSES);
    }

    private static List<Path> sources(String module) throws IOException {
        PathMatcher sources = FileSystems.getDefault().getPathMatcher("glob:" + module + "/src/main/java/**.java");
        try (Stream<Path> files = Files.walk(Prn.ROOT)) {
            return files.filter(each -> sources.matches(Prn.ROOT.relativize(each)))
                    .toList();
        }
    }

    @Test
    void theExamplesUseThePublicApiAlone() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("prn..internal..")
                .check(new ClassFileImporter().importPackages("example"));
    }

    @Test
    void noPublicSignatureShowsAnInternalType() {
        assertThat(Contract.api()).noneMatch(signature -> signature.contains(".internal."));
    }

    @Test
    void stateMachinesHaveNoThreadsOrClocks() {
        noClasses()
                .that()
                .resideInAnyPackage("prn.network..", "prn.host..", "prn.gvt..", "prn.reduction..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class, LockSupport.class)
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(CLASSES);
    }

    /** Every type on this list is supported for good. */
    @Test
    void thePublicApiIsDeliberate() {
        assertThat(CLASSES.stream()
                        .filter(type -> !type.getPackageName().contains(".internal"))
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(type ->
                                type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                        .map(JavaClass::getSimpleName))
                .containsExactlyInAnyOrder(
                        "Model",
                        "Lp",
                        "Event",
                        "State",
                        "FinalState",
                        "ModelException",
                        "Emulator",
                        "Engine",
                        "Threading",
                        "Result",
                        "StopReason",
                        "GvtAlgorithm",
                        "GvtAgent",
                        "GvtHost",
                        "Envelope",
                        "ReductionAlgorithm",
                        "Auxiliary",
                        "Port",
                        "StateVector",
                        "Operator",
                        "Parameter",
                        "RunContext",
                        "Flag",
                        "Progress",
                        "Latency",
                        "Fifo",
                        "Cell",
                        "Network",
                        "Shape",
                        "BuiltInModel",
                        "Verification",
                        "Verdict",
                        "Statistic",
                        "Behaviour",
                        "CompositeModel",
                        "Distribution",
                        "NetworkModel",
                        "Topology",
                        "Link",
                        "Protocol",
                        "VirtualHost",
                        "DeviceStatistics",
                        "CapturedPacket");
    }
}
