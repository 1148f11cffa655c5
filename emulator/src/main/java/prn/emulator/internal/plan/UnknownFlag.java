package prn.emulator.internal.plan;

import java.util.stream.Stream;
import prn.engine.internal.describe.DeclaredParameters;
import prn.engine.internal.describe.Setting;
import prn.models.BuiltInModel;
import prn.text.internal.Spelling;

/** The error for a name that is neither a flag of PRN's nor a parameter of this run. */
final class UnknownFlag {
    private UnknownFlag() {}

    static String explain(String name, LoadedParts parts) {
        String model = parts.description().model().name();
        if (name.contains(".")) {
            return "there is no parameter " + name + " (see prn models " + model + ")";
        }
        for (BuiltInModel other : BuiltInModel.all()) {
            if (DeclaredParameters.of(other.create()).named(name).isPresent()) {
                return "--" + name + " is for the model " + other.name() + ", not " + model;
            }
        }
        Stream<String> own = parts.parameters().values().stream()
                .flatMap(declared -> declared.settings().stream())
                .map(Setting::name);
        return "there is no option --" + name + " ("
                + Spelling.nearest(
                                DeclaredParameters.flagName(name),
                                Stream.concat(own, Catalog.names().sorted()))
                        .map(near -> "did you mean --" + near + "?")
                        .orElse("see prn help run, and prn models " + model)
                + ")";
    }
}
