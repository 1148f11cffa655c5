package prn.text.internal;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Users' text as it may be shown: whatever would break a line, steer a terminal or turn text round is spelt out. */
public final class Printable {
    private static final String STEERING = "\\p{Cc}\\p{Zl}\\p{Zp}\\u061c\\u200e\\u200f\\u202a-\\u202e\\u2066-\\u2069";
    private static final Pattern IN_A_LINE = Pattern.compile("[" + STEERING + "]");
    private static final Pattern IN_LINES = Pattern.compile("[" + STEERING + "&&[^\\n\\t]]");

    private Printable() {}

    /** Returns a name or a value as part of one line. */
    public static String line(Object text) {
        return spellOut(IN_A_LINE, text.toString());
    }

    /** Returns a text whose line breaks and tabs are our own. */
    public static String lines(String text) {
        return spellOut(IN_LINES, text);
    }

    private static String spellOut(Pattern pattern, String text) {
        return pattern.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        switch (found.group()) {
                            case "\n" -> "\\n";
                            case "\r" -> "\\r";
                            case "\t" -> "\\t";
                            default ->
                                String.format(Locale.ROOT, "\\u%04x", (int)
                                        found.group().charAt(0));
                        }));
    }
}
