package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import prn.cli.internal.Prn;
import prn.emulator.Emulator;
import prn.emulator.Flag;

class RunHelpTest {
    private static List<String> flagsIn(String help) {
        return Pattern.compile("(?m)^ +(--[a-z-]+)")
                .matcher(help)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    @Test
    void theShortHelpFitsOneScreenAndLeadsToTheRest() {
        String brief = Prn.run("run --help").out();
        assertThat(brief.lines()).hasSizeLessThan(24).allMatch(line -> line.length() <= 80);
        assertThat(brief).contains("prn help run");
        assertThat(flagsIn(Prn.run("help run").out()))
                .containsAll(flagsIn(brief))
                .containsAll(Emulator.flags().stream()
                        .map(flag -> "--" + flag.name())
                        .toList())
                .contains("--curve-every");
        assertThat(flagsIn(brief)).hasSize(14);
    }

    @Test
    void theShortHelpGivesTheTrueDefaults() {
        for (Flag flag : Emulator.flags()) {
            Prn.run("run --help")
                    .out()
                    .lines()
                    .filter(line -> line.startsWith("  --" + flag.name() + " "))
                    .forEach(line -> flag.defaultValue()
                            .ifPresent(usual ->
                                    assertThat(line).containsAnyOf("(default " + usual + ")", usual + " (default)")));
        }
    }

    @Test
    void helpReachesSubcommandsAndNamesWhatThereIs() {
        assertThat(Prn.run("help board test").out())
                .isEqualTo(Prn.run("board test --help").out());
        assertThat(Prn.run("help").out()).contains("Commands:", "cosim");
        Prn.run("help rum").assertRefused(2, "there is no command 'rum'; give one of run, resume, models");
        assertThat(Prn.run("run missing.java --help").out()).contains("--pairs");
    }

    @Test
    void aParameterNeedsSetForEveryOptionOfTheCommands() {
        for (String command : List.of("run", "measure", "compare")) {
            assertThat(flagsIn(Prn.run("help " + command).out().split("The model phold", -1)[0]))
                    .isNotEmpty()
                    .allMatch(flag -> RunArguments.isTaken(flag.substring(2)));
        }
    }
}
