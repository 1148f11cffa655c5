package prn.models.internal.trace;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A text file in whatever encoding it was saved. UTF-16 and UTF-32 show in the first bytes. Anything else is read byte
 * for byte, and each field is decoded on its own: as UTF-8 if it is that, and otherwise as Windows-1252.
 */
final class TextInput {
    private static final String SPACE = "[\\s\\p{Z}\\uFEFF\\u200B]";
    private static final Pattern PADDING = Pattern.compile("^" + SPACE + "+|(?<!" + SPACE + ")" + SPACE + "+$");

    private final BufferedReader reader;
    private final boolean byteForByte;
    private final BooleanSupplier cutOff;
    private boolean guessedCodePage;

    TextInput(InputStream in, BooleanSupplier cutOff) throws IOException {
        this.cutOff = cutOff;
        int magic = TraceFiles.magic(in);
        Charset charset = charsetOf(magic);
        byteForByte = charset.equals(StandardCharsets.ISO_8859_1);
        if (magic >>> 8 == 0xefbbbf) {
            in.skipNBytes(3);
        }
        reader = new BufferedReader(new WholeLines(new InputStreamReader(in, charset), cutOff));
    }

    @Nullable
    String readLine() throws IOException {
        return reader.readLine();
    }

    @Nullable
    String peekLine() throws IOException {
        reader.mark(WholeLines.MAX_LINE_CHARS + 2);
        String line = reader.readLine();
        reader.reset();
        return line;
    }

    /** Returns the start of the text, and leaves it unread. */
    String peek(int chars) throws IOException {
        CharBuffer start = CharBuffer.allocate(chars);
        reader.mark(chars + 1);
        boolean more = true;
        while (more && start.hasRemaining()) {
            more = reader.read(start) >= 0;
        }
        reader.reset();
        return start.flip().toString();
    }

    boolean isCutOff() {
        return cutOff.getAsBoolean();
    }

    /** Whether any field so far was not Unicode. */
    boolean guessedCodePage() {
        return guessedCodePage;
    }

    /** Decodes and trims one field, and composes its accents, so that a name has one spelling. */
    String clean(String field) {
        if (field.chars().allMatch(character -> character < 0x80)) {
            return field.strip();
        }
        String decoded = Normalizer.normalize(byteForByte ? decode(field) : field, Normalizer.Form.NFC);
        return PADDING.matcher(decoded).replaceAll("");
    }

    private String decode(String field) {
        byte[] bytes = field.getBytes(StandardCharsets.ISO_8859_1);
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            guessedCodePage = true;
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    private static Charset charsetOf(int magic) {
        if (magic == 0xfffe0000 || magic == 0x0000feff) {
            return Charset.forName("UTF-32");
        }
        if (magic >>> 16 == 0xfffe || magic >>> 16 == 0xfeff) {
            return StandardCharsets.UTF_16;
        }
        if ((magic & 0x00ff00ff) == 0 && (magic & 0xff00) != 0) {
            return StandardCharsets.UTF_16LE;
        }
        return (magic & 0xff00ff00) == 0 && magic != 0 ? StandardCharsets.UTF_16BE : StandardCharsets.ISO_8859_1;
    }
}
