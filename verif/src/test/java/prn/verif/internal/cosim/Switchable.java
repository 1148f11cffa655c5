package prn.verif.internal.cosim;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** RTL with many faults in one build. A file, which is read as a simulation starts, says which is on. */
final class Switchable {
    /** A file, and the text around the start of an expression in it. */
    record Site(String file, String before, String after) {}

    /** A wrong expression for a site. */
    record Fault(String name, Site site, String wrong) {
        @Override
        public String toString() {
            return name;
        }
    }

    private final Path number;
    private final List<Fault> faults;

    /** Edits the files in a folder. */
    Switchable(Path folder, List<Fault> faults) throws IOException {
        this.faults = faults;
        number = folder.resolve("number");
        Map<Site, String> choices = faults.stream()
                .collect(groupingBy(
                        Fault::site,
                        mapping(
                                fault -> "fault[0] == " + numberOf(fault) + " ? (" + fault.wrong() + ") : ",
                                joining())));
        for (Map.Entry<Site, String> choice : choices.entrySet()) {
            Site site = choice.getKey();
            Cores.edit(
                    folder.resolve(site.file()),
                    site.before() + site.after(),
                    site.before() + choice.getValue() + site.after());
        }
        for (String file : choices.keySet().stream().map(Site::file).distinct().toList()) {
            Cores.edit(
                    folder.resolve(file),
                    "\n);\n",
                    "\n);\nreg [7:0] fault[0:0];\ninitial $readmemh(\"" + number + "\", fault);\n");
        }
    }

    /** Turns a fault on, or none for null. */
    void select(Fault fault) throws IOException {
        Files.writeString(number, Integer.toHexString(fault == null ? 0 : numberOf(fault)) + "\n");
    }

    void selectNamed(String name) throws IOException {
        select(faults.stream()
                .filter(fault -> fault.name().equals(name))
                .findFirst()
                .orElseThrow());
    }

    private int numberOf(Fault fault) {
        return faults.indexOf(fault) + 1;
    }
}
