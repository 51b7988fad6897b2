package org.meshbasis.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.meshbasis.optimize.Continuity;
import org.meshbasis.optimize.Form;
import org.meshbasis.testing.Exports;

@SuppressWarnings("deprecation") // The released writers, which lead to the same code as the service does.
class WritersTest {

    private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");

    private static double[] numbers(Stream<String> lines) {
        return lines.flatMap(line -> NUMBER.matcher(line).results())
                .mapToDouble(match -> Double.parseDouble(match.group()))
                .toArray();
    }

    @Property(seed = "11", tries = 40)
    void everyFormatKeepsEveryBit(
            @ForAll boolean hermite, @ForAll @IntRange(min = 3, max = 12) int order, @ForAll long seed) {
        Export export = Exports.random(
                hermite ? new Form.Hermite(order) : new Form.Polynomial(order, order + 3, Continuity.SLOPE),
                new Random(seed));
        double[] expected = Arrays.stream(export.entries().get(0).basis().rows())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        assertThat(numbers(TextWriter.write(export).lines().filter(line -> line.matches("[-\\d].*"))))
                .isEqualTo(expected);
        assertThat(numbers(CsvWriter.write(export).lines().map(line -> line.substring(line.indexOf(',')))))
                .isEqualTo(expected);
        assertThat(numbers(CWriter.write(export).lines().filter(line -> line.startsWith("    {"))))
                .isEqualTo(expected);
        assertThat(numbers(FortranWriter.write(export).lines().filter(line -> line.startsWith("  data"))))
                .isEqualTo(expected);
    }

    @Test
    void aFileWithCommentsSaysWhatItIs() {
        Form form = new Form.Hermite(4);
        Export export = Exports.of(form, Exports.entry(form, 0.4, 0));
        assertThat(List.of(TextWriter.write(export), CWriter.write(export), FortranWriter.write(export)))
                .allSatisfy(file -> assertThat(file)
                        .contains(
                                "an optimal window",
                                "Request: /bases?betaH=0.4",
                                "Solver version: 1",
                                "Conventions:",
                                "aliasing 0.00138",
                                "Mind the gap.",
                                "10.1063/1.4994857")
                        .matches("\\p{ASCII}*"));
    }

    @Test
    void csvNamesItsColumnsAndPlaces() {
        Export hermite = Exports.random(new Form.Hermite(3), new Random(1));
        assertThat(CsvWriter.write(hermite))
                .startsWith("x,value,derivative\r\n0.0,")
                .contains("\r\n0.025,", "\r\n1.5,");
        Export polynomial = Exports.random(new Form.Polynomial(4, 3, Continuity.VALUE), new Random(1));
        assertThat(CsvWriter.write(polynomial)).startsWith("centre,c0,c1,c2,c3\r\n-1.5,");
    }
}
