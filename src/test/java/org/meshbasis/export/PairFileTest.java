package org.meshbasis.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.basis.Entries;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.PairSpec;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.io.Decimals;
import org.meshbasis.optimize.Continuity;
import org.meshbasis.optimize.Form;
import org.meshbasis.split.LegendreSplit;
import org.meshbasis.testing.Tools;

/** A pair's exports and the C header, compiled and run against the Java numerics. */
@Tag("slow")
class PairFileTest {
    private static final Family FAMILY = new Family(new Form.Polynomial(5, 5, Continuity.VALUE), Scheme.AD);
    private static final Entries ENTRIES = BasisStore.inMemory().solving(done -> {});
    private static final double CUTOFF = 0.9;

    /** Prints what {@link #assertPrinted} lists, through the macros that are defined before it. */
    private static final String PRINT = """
                double a, b;
                for (int i = 0; i <= 20; i++) {
                    SHORT_RANGE((0.05 * i + 0.01) * (0.05 * i + 0.01));
                    printf("%.17e %.17e ", a, b);
                    KERNEL(0.25 * i * i / 4);
                    printf("%.17e %.17e ", a, b);
                    WINDOW(0.25 * i - 2.4);
                    printf("%.17e %.17e %.17e ", a, b, DECONVOLUTION(i / 40.0));
                }
                printf("%.17e %.17e", SELF, NET_CHARGE);
                return 0;
            }
            """;

    @TempDir
    Path folder;

    private static PairFile file(double... cells) {
        List<PairFile.Entry> entries = Arrays.stream(cells)
                .mapToObj(each ->
                        ENTRIES.blend(PairSpec.of(FAMILY, each, null, false)).assessed(40))
                .toList();
        return new PairFile("/splits", FAMILY.polynomial(), Scheme.AD, null, null, entries, List.of());
    }

    private static void assertPrinted(String output) {
        PairFile.Entry entry = file(4.43).entries().get(0);
        LegendreSplit split = entry.pair().split().withCutoff(CUTOFF);
        DoubleStream.Builder expected = DoubleStream.builder();
        for (int i = 0; i <= 20; i++) {
            double r = 0.05 * i + 0.01;
            double m = 0.25 * i * i / 4 / CUTOFF;
            double x = 0.25 * i - 2.4;
            expected.add(split.energy(r))
                    .add(split.force(r) / r)
                    .add(split.transform(m * m))
                    .add(2 * m / CUTOFF * split.transformSlope(m * m));
            expected.add(entry.pair().window().value(x))
                    .add(entry.pair().window().slope(x))
                    .add(entry.deconvolution()[i]);
        }
        double[] wanted = expected.add(-split.selfEnergy())
                .add(-Math.PI / 2 * split.spread())
                .build()
                .toArray();
        double[] printed = Arrays.stream(output.strip().split("\\s+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(printed).hasSameSizeAs(wanted);
        IntStream.range(0, wanted.length)
                .forEach(i -> assertThat(printed[i])
                        .as("number %d", i)
                        .isCloseTo(wanted[i], within(1e-12 * (1 + Math.abs(wanted[i])))));
    }

    private String compileAndRun(String compiler, String arguments) {
        Tools.require(compiler);
        String include = " -I" + Path.of("src/main/c").toAbsolutePath();
        Tools.run(folder, (compiler + " -Wall -Wextra -pedantic -Werror -o main " + arguments + include).split(" ", -1))
                .expectSuccess();
        return Tools.run(folder, "./main").expectSuccess();
    }

    @Test
    void theHeaderInterpolatesAndEvaluatesAPair() {
        Tools.write(folder.resolve("pairs.txt"), file(4.4, 4.5).write(ExportFormat.TEXT));
        Tools.write(folder.resolve("main.c"), """
                #include "meshbasis.h"
                #define SHORT_RANGE(r2) a = meshbasis_short_range(&pair, 0.9, r2, &b)
                #define KERNEL(s) a = meshbasis_kernel(&pair, s, &b)
                #define WINDOW(x) a = meshbasis_evaluate(&pair.window, x, &b)
                #define DECONVOLUTION(mu) meshbasis_deconvolution(&pair.window, mu)
                #define SELF meshbasis_self(&pair, 0.9)
                #define NET_CHARGE meshbasis_net_charge(&pair, 0.9)
                int main(void) {
                    meshbasis_pair_table table;
                    meshbasis_pair pair;
                    if (meshbasis_read_pairs(&table, "pairs.txt") || meshbasis_select_pair(&table, 4.39, &pair) != MESHBASIS_OUT_OF_RANGE
                        || meshbasis_select_pair(&table, NAN, &pair) != MESHBASIS_OUT_OF_RANGE || meshbasis_select_pair(&table, 4.43, &pair))
                        return 1;
                    meshbasis_free_pairs(&table);
                """ + PRINT);
        assertPrinted(
                compileAndRun("gcc", "-std=c99 -O1 -fsanitize=address,undefined -fno-sanitize-recover=all main.c -lm"));
    }

    /** The copy of the released header is in the release's recording. */
    @ParameterizedTest
    @ValueSource(strings = {"src/main/c", "src/test/resources/releases/1.0.0-full"})
    void aReaderOfBasesRefusesAPair(String header) {
        Tools.write(folder.resolve("pairs.txt"), file(4.4).write(ExportFormat.TEXT));
        Tools.write(folder.resolve("meshbasis.h"), Tools.read(Path.of(header, "meshbasis.h")));
        Tools.write(folder.resolve("main.c"), """
                #include "meshbasis.h"
                int main(void) {
                    meshbasis_table table;
                    puts(meshbasis_message(meshbasis_read(&table, "pairs.txt")));
                    return table.entries;
                }
                """);
        assertThat(compileAndRun("gcc", "-std=c99 main.c -lm")).contains("newer");
    }

    @Test
    void theCExportEvaluatesIt() {
        Tools.write(folder.resolve("split.h"), file(4.43).write(ExportFormat.C));
        Tools.write(folder.resolve("main.c"), """
                #include "split.h"
                #include <stdio.h>
                #define SHORT_RANGE(r2) optimal_split_short_range(r2, 0.9, &a, &b)
                #define KERNEL(s) optimal_split_kernel(s, &a, &b)
                #define WINDOW(x) optimal_split_evaluate(x, &a, &b)
                #define DECONVOLUTION(mu) (optimal_split_deconvolution(mu) + optimal_split_on_mesh[i]) / 2
                #define SELF optimal_split_self(0.9)
                #define NET_CHARGE optimal_split_net_charge(0.9)
                int main(void) {
                """ + PRINT);
        assertPrinted(compileAndRun("gcc", "-std=c99 -O2 main.c -lm"));
    }

    @Test
    void theFortranExportEvaluatesIt() {
        Tools.write(folder.resolve("split.f90"), file(4.43).write(ExportFormat.FORTRAN));
        Tools.write(folder.resolve("main.f90"), """
                use optimal_split
                implicit none
                double precision :: v(6)
                integer :: i
                do i = 0, 20
                  call optimal_split_short_range((0.05d0 * i + 0.01d0)**2, 0.9d0, v(1), v(2))
                  call optimal_split_kernel(0.25d0 * i * i / 4, v(3), v(4))
                  call optimal_split_evaluate(0.25d0 * i - 2.4d0, v(5), v(6))
                  print '(7es26.17e3)', v, optimal_split_deconvolution(i / 40d0)
                end do
                print '(2es26.17e3)', optimal_split_self(0.9d0), optimal_split_net_charge(0.9d0)
                end
                """);
        assertPrinted(compileAndRun("gfortran", "-std=f2003 -O2 -fcheck=all split.f90 main.f90"));
    }

    @Test
    void theCsvHasEveryCoefficient() {
        PairFile file = file(4.43);
        List<String> rows = file.write(ExportFormat.CSV).lines().toList();
        assertThat(rows)
                .hasSize(1 + 5 * 6 + 14 + 14 + 13)
                .contains(
                        "legendre,,0,0.5",
                        "window,-2.0,5,"
                                + Decimals.exact(
                                        file.entries().get(0).pair().window().rows()[0][5]));
    }
}
