package prn.models.internal.trace;

import static prn.models.internal.trace.CsvRow.quote;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The numbers of one column, with a decimal point or comma and perhaps thousands marks. Earlier rows settle 1,500. */
final class NumberColumn {
    private static final int MAX_CHARS = 80;
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,2})?");
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    /** The first group is the thousands mark, and the second is the fraction. */
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?\\d{1,3}([., '’\\u00a0\\u202f])\\d{3}(?:\\1\\d{3})*((?!\\1)[.,]\\d+)?");

    private static final char UNKNOWN = 0;

    private final char separator;
    private char decimalMark = UNKNOWN;
    private boolean hasBareDigits;

    NumberColumn(char separator) {
        this.separator = separator;
    }

    /** Returns the number in a field, or nothing if it holds something else. */
    Optional<BigDecimal> decimal(String field) {
        if (field.length() > MAX_CHARS) {
            return Optional.empty();
        }
        String number = field.replace('−', '-');
        if (!PLAIN.matcher(number).matches() || (AMBIGUOUS.matcher(number).matches() && isThousands(number))) {
            Matcher grouped = GROUPED.matcher(number);
            if (!grouped.matches()) {
                return Optional.empty();
            }
            number = number.replace(grouped.group(1), "");
        }
        char mark = markOf(number);
        if (mark == UNKNOWN) {
            hasBareDigits = true;
        } else if (decimalMark == UNKNOWN || decimalMark == mark) {
            decimalMark = mark;
        } else {
            throw new IllegalArgumentException(
                    quote(field) + " has another decimal mark than the rows before; use a point throughout");
        }
        return Optional.of(new BigDecimal(number.replace(',', '.')));
    }

    /** Returns a length. Bytes have no fractions, so 1.514 has a thousands mark, but 60.000 needs the rows before. */
    int bytes(String field) {
        String number = field;
        if (AMBIGUOUS.matcher(field).matches()) {
            boolean round = field.endsWith("000");
            if (round && decimalMark == UNKNOWN && !hasBareDigits) {
                throw notALength(field);
            }
            number = round && decimalMark == markOf(field) ? field : field.replaceAll("[.,]", "");
        }
        return decimal(number)
                .filter(bytes -> bytes.signum() >= 0 && bytes.compareTo(BigDecimal.valueOf(bytes.intValue())) == 0)
                .orElseThrow(() -> notALength(field))
                .intValue();
    }

    /** With nothing else to go by, a point is decimal, and so is a comma between semicolons. */
    private boolean isThousands(String number) {
        if (decimalMark == UNKNOWN && markOf(number) == ',' && separator != ';') {
            throw new IllegalArgumentException(
                    quote(number) + " could have a decimal comma or a thousands mark; use a point and no grouping");
        }
        return decimalMark != UNKNOWN && decimalMark != markOf(number);
    }

    private static char markOf(String number) {
        return number.indexOf('.') >= 0 ? '.' : number.indexOf(',') >= 0 ? ',' : UNKNOWN;
    }

    private static IllegalArgumentException notALength(String field) {
        return new IllegalArgumentException(quote(field) + " is not a length; write bytes as plain digits");
    }
}
