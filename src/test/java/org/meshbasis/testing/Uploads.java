package org.meshbasis.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.meshbasis.io.ChargeRules;
import org.meshbasis.io.SystemFiles;

/** Reads files that are given as text, as an upload would. */
public final class Uploads {
    private Uploads() {}

    /**
     * Reads them.
     *
     * @param charges empty for none
     * @param namesAndTexts a file's name, then its text, and so on
     */
    public static SystemFiles read(String charges, String... namesAndTexts) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (int i = 0; i < namesAndTexts.length; i += 2) {
            files.put(namesAndTexts[i], namesAndTexts[i + 1].getBytes(StandardCharsets.ISO_8859_1));
        }
        return FileSets.read(
                files,
                new SystemFiles.Options(
                        null, charges.isEmpty() ? ChargeRules.NONE : ChargeRules.parse(charges), null, null));
    }

    public static double[] charges(SystemFiles read) {
        return IntStream.range(0, read.configuration().atoms())
                .mapToDouble(read.configuration()::charge)
                .toArray();
    }

    public static double[] positions(SystemFiles read) {
        return IntStream.range(0, 3 * read.configuration().atoms())
                .mapToDouble(i -> read.configuration().position(i / 3, i % 3))
                .toArray();
    }

    /** Asserts charges of 1 and −1 at (1, 2, 3) and (4, 5, 6) Å in a cube of 1 nm³. */
    public static void assertTwoIons(SystemFiles read) {
        assertThat(charges(read)).containsExactly(new double[] {1, -1}, within(1e-8));
        assertThat(positions(read)).containsExactly(new double[] {0.1, 0.2, 0.3, 0.4, 0.5, 0.6}, within(1e-12));
        assertThat(read.configuration().cell().volume()).isCloseTo(1, within(1e-12));
    }
}
