package prn.study.internal.sweep;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the string constants of a class file, by chapter 4 of the Java Virtual Machine Specification. */
final class ClassFiles {
    private static final int UTF8 = 1;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;
    private static final int STRING = 8;

    /** For each tag of the constant pool, the number of bytes that follow it in an entry. */
    private static final int[] WIDTHS = {0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

    private ClassFiles() {}

    static List<String> strings(byte[] classFile) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile))) {
            in.skipNBytes(Long.BYTES);
            String[] texts = new String[in.readUnsignedShort()];
            List<Integer> strings = new ArrayList<>();
            for (int index = 1; index < texts.length; index++) {
                int tag = in.readUnsignedByte();
                if (tag == UTF8) {
                    texts[index] = in.readUTF();
                } else if (tag == STRING) {
                    strings.add(in.readUnsignedShort());
                } else {
                    in.skipNBytes(WIDTHS[tag]);
                    index += tag == LONG || tag == DOUBLE ? 1 : 0;
                }
            }
            return strings.stream().map(index -> texts[index]).toList();
        } catch (IOException | IndexOutOfBoundsException notAClass) {
            return List.of();
        }
    }
}
