package org.meshbasis.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshbasis.optimize.Continuity;
import org.meshbasis.optimize.Form;
import org.meshbasis.testing.Exports;
import org.meshbasis.testing.Tools;
import org.meshbasis.window.Basis;
import org.meshbasis.window.Spectrum;

/** The C header and the exported sources, compiled and run. */
@SuppressWarnings("deprecation") // The released writers, which lead to the same code as the service does.
@Tag("slow")
class NativeCodeTest {

    private static final String STRICT = "-Wall -Wextra -pedantic -Werror ";
    private static final Form POLYNOMIAL = new Form.Polynomial(5, 4, Continuity.VALUE);

    @TempDir
    static Path folder;

    static Stream<Form> forms() {
        return Stream.of(
                new Form.Hermite(3), new Form.Hermite(8), POLYNOMIAL, new Form.Polynomial(12, 15, Continuity.SLOPE));
    }

    private static void compile(String compiler, String arguments) {
        Tools.require(compiler);
        List<String> command =
                new ArrayList<>(List.of(compiler, "-I" + Path.of("src/main/c").toAbsolutePath()));
        command.addAll(List.of((STRICT + arguments).split(" ", -1)));
        assertThat(Tools.run(folder, command.toArray(String[]::new)).expectSuccess())
                .isEmpty();
    }

    private static String probe(String file, String... betaH) throws IOException {
        if (!Files.exists(folder.resolve("probe"))) {
            Files.copy(Path.of("src/test/c/probe.c"), folder.resolve("probe.c"), StandardCopyOption.REPLACE_EXISTING);
            compile("g++", "-std=c++11 -O2 -Wshadow -x c++ -c probe.c");
            compile(
                    "gcc",
                    "-std=c99 -O1 -Wshadow -Wfloat-equal -fsanitize=address,undefined -fno-sanitize-recover=all probe.c -o probe -lm");
        }
        Tools.write(folder.resolve("table.txt"), file);
        return Tools.run(
                        folder,
                        Stream.concat(Stream.of("./probe", "table.txt"), Stream.of(betaH))
                                .toArray(String[]::new))
                .expectSuccess();
    }

    private static double[] bits(String output) {
        return output.lines()
                .mapToDouble(line -> Double.longBitsToDouble(Long.parseLong(line.strip())))
                .toArray();
    }

    private static double[] coefficients(Basis basis) {
        return Arrays.stream(basis.rows()).flatMapToDouble(Arrays::stream).toArray();
    }

    @ParameterizedTest
    @MethodSource("forms")
    void theHeaderInterpolatesAndEvaluatesAsTheServiceDoes(Form form) throws IOException {
        String table = TextWriter.write(Exports.of(form, Exports.entry(form, 0.35, 0), Exports.entry(form, 0.36, 7)));
        double[] got = bits(probe("\ufeff" + table.replace("\n", "\r\n"), Double.toString(3 * 0.1171)));
        Basis basis = Exports.entry(form, 3 * 0.1171, 0).basis();
        Spectrum spectrum = new Spectrum(basis);
        DoubleStream.Builder expected = DoubleStream.builder();
        double[] weights = new double[form.order()];
        double[] slopes = new double[form.order()];
        for (int i = -100; i <= 100; i++) {
            expected.add(basis.stencil(i * 0.0625 + (i % 2) * 0.001, weights, slopes));
            IntStream.range(0, form.order())
                    .forEach(k -> expected.add(weights[k]).add(slopes[k]));
            expected.add(basis.value(i * 0.0625)).add(spectrum.transform(i / 200.0));
        }
        int count = coefficients(basis).length;
        assertThat(Arrays.copyOf(got, count)).isEqualTo(coefficients(basis));
        assertThat(Arrays.copyOfRange(got, count, got.length))
                .containsExactly(expected.build().toArray(), within(1e-14));
    }

    @Test
    void theHeaderReadsNumbersOfAnyMagnitudeExactly() throws IOException {
        Export export = Exports.random(new Form.Hermite(12), new Random(12));
        assertThat(bits(probe(TextWriter.write(export), "0.4")))
                .startsWith(coefficients(export.entries().get(0).basis()));
    }

    @Test
    void noDamageGivesAWrongWindow() throws IOException {
        assertThat(probe(TextWriter.write(
                        Exports.of(POLYNOMIAL, Exports.entry(POLYNOMIAL, 0.4, 4), Exports.entry(POLYNOMIAL, 0.41, 0)))))
                .isEqualTo("0 wrong\n");
    }

    @Test
    void theHeaderSaysWhyItRefuses() throws IOException {
        Export export = Exports.of(POLYNOMIAL, Exports.entry(POLYNOMIAL, 0.4, 0));
        String text = TextWriter.write(export);
        assertThat(List.of(probe(text, "0.401"), probe(text, "nan")))
                .allMatch(said -> said.contains("no window for this"));
        assertThat(List.of(probe(CsvWriter.write(export), "0.4"), probe("", "0.4")))
                .allMatch(said -> said.contains("not a Meshbasis file"));
        assertThat(List.of(probe(text.substring(0, text.length() - 20), "0.4"), probe(text + text, "0.4")))
                .allMatch(said -> said.contains("cut short"));
        assertThat(probe(text.replace("meshbasis 1", "meshbasis 2"), "0.4")).contains("newer");
    }

    @ParameterizedTest
    @MethodSource("forms")
    void exportedSourcesCompileCleanlyAndAgreeWithJava(Form form) {
        Export.Entry entry = Exports.entry(form, 0.4, 1200);
        Tools.write(folder.resolve("basis.h"), CWriter.write(Exports.of(form, entry)));
        Tools.write(folder.resolve("basis.f90"), FortranWriter.write(Exports.of(form, entry)));
        Tools.write(folder.resolve("main.c"), """
                #include "basis.h"
                #include "meshbasis.h"
                int main(void) {
                    for (int i = -600; i <= 600; i++) {
                        double out[3];
                        long long bits[3];
                        optimal_basis_evaluate(i * 0.0107421875, &out[0], &out[1]);
                        out[2] = optimal_basis_transform(i);
                        memcpy(bits, out, sizeof bits);
                        printf("%lld\\n%lld\\n%lld\\n", bits[0], bits[1], bits[2]);
                    }
                    return 0;
                }
                """);
        Tools.write(folder.resolve("main.f90"), """
                program main
                  use optimal_basis
                  double precision :: out(3)
                  do i = -600, 600
                    call optimal_basis_evaluate(i * 0.0107421875d0, out(1), out(2))
                    out(3) = optimal_basis_transform(abs(i))
                    print '(i0)', transfer(out, [1_8])
                  end do
                end program
                """);
        compile("gcc", "-std=c99 -x c -c basis.h -o alone.o");
        compile("gcc", "-std=c99 -O2 main.c -o from-c");
        compile("gfortran", "-std=f2003 -O2 -fcheck=all basis.f90 main.f90 -o from-fortran");
        double[] transform = entry.transform();
        double[] expected = IntStream.rangeClosed(-600, 600)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(
                        entry.basis().value(i * 0.0107421875),
                        entry.basis().slope(i * 0.0107421875),
                        transform[Math.abs(i)]))
                .toArray();
        for (String program : List.of("./from-c", "./from-fortran")) {
            assertThat(bits(Tools.run(folder, program).expectSuccess()))
                    .as(program)
                    .containsExactly(expected, within(1e-14));
        }
    }
}
