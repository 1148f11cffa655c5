package prn.emulator;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import prn.engine.internal.describe.Setting;
import prn.text.internal.Values;

/** Something that {@link Emulator#set} takes: one of PRN's flags, or a parameter of a model or an algorithm. */
public final class Flag {
    private final String section;
    private final Setting<?> setting;
    private final boolean positional;

    Flag(String section, Setting<?> setting, boolean positional) {
        this.section = section;
        this.setting = setting;
        this.positional = positional;
    }

    /** Returns its name, without the dashes. */
    public String name() {
        return setting.name();
    }

    /** Returns its heading in the help; for a parameter, {@code "model"} or {@code "gvt"}. */
    public String section() {
        return section;
    }

    /** Returns the word for its value in the help, such as {@code N}; or "" if it is true or false. */
    public String label() {
        return setting.label();
    }

    /** Returns its help, which names its default. */
    public String description() {
        return setting.description();
    }

    /** Returns its default, as a number, a boolean or text; nothing if that depends on other values. */
    public Optional<Object> defaultValue() {
        Object usual = setting.usual();
        if (usual == null || usual instanceof Number || usual instanceof Boolean) {
            return Optional.ofNullable(usual);
        }
        return Optional.of(usual instanceof Duration time ? time.toNanos() + "ns" : Values.text(usual));
    }

    /** Returns its range in words, or "". */
    public String range() {
        return setting.range();
    }

    /** Returns the words that it takes, as far as they are known. */
    public List<String> choices() {
        return setting.choices();
    }

    public boolean isPath() {
        return setting.type() == Path.class;
    }

    /** Returns whether it takes several values at once, with commas between them. */
    public boolean isList() {
        return setting.isList();
    }

    /** Returns whether {@link Emulator#input} sets it. */
    public boolean isInput() {
        return positional;
    }

    @Override
    public String toString() {
        return (setting.flag() + " " + label()).strip();
    }
}
