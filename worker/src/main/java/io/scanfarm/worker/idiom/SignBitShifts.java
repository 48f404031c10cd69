package io.scanfarm.worker.idiom;

import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.finding.Finding;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code 1 << 31} names a register's top bit, and GCC and Clang define its result. A shift that loses bits is still
 * reported, and so is one whose sign would spread through a wider type.
 */
final class SignBitShifts implements Idiom {
    private static final Pattern SHIFT =
            Pattern.compile("'\\(*(0[xX]\\p{XDigit}+|[1-9]\\d*|0)([lL]*)\\)*<<\\(*(\\d{1,2})[uUlL]*\\)*'");
    private static final Pattern BY_WIDTH = Pattern.compile("Shifting signed (\\d+)-bit value by \\d+ bits");

    @Override
    public boolean explains(Finding finding, UnitCode code) {
        Toolchain toolchain = code.toolchain();
        Matcher shift = SHIFT.matcher(finding.message());
        if (finding.checker().equals("cppcheck-integerOverflow") && shift.find()) {
            int size = toolchain.sizeOf(List.of("INT", "LONG", "LONG_LONG")
                    .get(Math.min(2, shift.group(2).length())));
            String digits = shift.group(1).toLowerCase(Locale.ROOT);
            BigInteger value =
                    digits.startsWith("0x") ? new BigInteger(digits.substring(2), 16) : new BigInteger(digits);
            return value.bitLength() + Integer.parseInt(shift.group(3)) == 8 * size && !widens(size, finding, code);
        }
        Matcher byWidth = BY_WIDTH.matcher(finding.message());
        if (finding.checker().equals("cppcheck-shiftTooManyBitsSigned") && byWidth.find()) {
            int bits = Integer.parseInt(byWidth.group(1));
            return Pattern.compile("\\b(0[xX]0*)?1[lL]*[\\s)]*<<[\\s(]*" + (bits - 1) + "(?!\\d)")
                            .matcher(code.statementAt(finding.location()))
                            .find()
                    && !widens(bits / 8, finding, code);
        }
        return false;
    }

    private static boolean widens(int size, Finding finding, UnitCode code) {
        String statement = code.statementAt(finding.location());
        Stream<String> exact = IntStream.of(4, 8)
                .filter(wider -> wider > size)
                .boxed()
                .flatMap(wider -> Stream.of("int" + 8 * wider + "_t", "uint" + 8 * wider + "_t"));
        return exact.anyMatch(type -> code.involves(statement, type))
                || (code.toolchain().sizeOf("LONG") > size && code.involves(statement, "long"))
                || (size < 8 && statement.matches("(?s).*\\blong\\s+long\\b.*"));
    }
}
