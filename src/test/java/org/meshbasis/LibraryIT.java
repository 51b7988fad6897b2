package org.meshbasis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshbasis.testing.PrintedIons;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.SideLane;
import org.meshbasis.testing.Tools;

/** Installs libmeshbasis into a home outside the checkout, and builds the examples there, all by the manual's commands. */
@SideLane
class LibraryIT {
    @TempDir
    static Path home;

    private static String output;
    private static String python;

    @BeforeAll
    static void followTheManual() {
        List.of("bash", "cmake", "make", "c++", "gfortran", "pkg-config").forEach(Tools::require);
        python = Tools.pythonWith("ase");
        String page = Tools.read(Path.of("docs/your-code.md"));
        output = run(
                Tools.commandsIn(page.substring(0, page.indexOf("## A basis"))).replace("python3", python));
    }

    private static String run(String commands) {
        return Tools.run(
                        home,
                        "nice",
                        "env",
                        "HOME=" + home,
                        "PYTHONDONTWRITEBYTECODE=1",
                        "bash",
                        "-eo",
                        "pipefail",
                        "-c",
                        "cd \"$0\"\n" + commands,
                        System.getProperty("user.dir"))
                .expectSuccess();
    }

    @Test
    void theExampleInCGetsEwaldsForcesAndEnergy() {
        Map<List<Integer>, Double> bonded = Map.of(
                List.of(0, 1),
                0.0,
                List.of(0, 2),
                0.0,
                List.of(1, 2),
                0.0,
                List.of(3, 4),
                0.0,
                List.of(3, 5),
                0.0,
                List.of(4, 5),
                0.0);
        PrintedIons.assertForcesAndEnergy(output, 6, bonded);
    }

    @Test
    void theExamplesInFortranAndPythonGetMadelungsConstants() {
        assertThat(Tools.lastNumber(output, "(?s)Madelung constant (\\S+).*Madelung"))
                .isCloseTo(1.7626748, within(2e-6));
        assertThat(Tools.lastNumber(output, "Madelung constant (\\S+)")).isCloseTo(1.7475646, within(2e-6));
    }

    @Test
    void aCallerThatTrapsArithmeticIsNotStopped() {
        assertThat(run(
                        "cd ~/examples; gfortran -ffpe-trap=invalid,zero,overflow -std=f2018 -Wall -Werror caesium_chloride.f90"
                                + " -L ~/.local/lib -lmeshbasis -o trapping; LD_LIBRARY_PATH=~/.local/lib ./trapping"))
                .startsWith("Madelung constant 1.76267");
    }

    @Test
    void itExportsItsInterfaceAloneWhichIsStrictCBesideTheOtherHeader() {
        List<String> declared = run("grep -o '^[a-z].*meshbasis_ewald_[a-z_]*(' ~/.local/include/meshbasis/ewald.h")
                .lines()
                .map(line -> line.replaceFirst(".*[ *](\\w+)\\(", "$1"))
                .toList();
        assertThat(run("nm -D --defined-only ~/.local/lib/libmeshbasis.so | cut -d ' ' -f 3")
                        .lines())
                .hasSizeGreaterThan(9)
                .containsExactlyInAnyOrderElementsOf(declared);
        assertThat(run("cc -std=c99 -pedantic -Wall -Wextra -Werror -fsyntax-only -I ~/.local/include"
                        + " -include src/main/c/meshbasis.h examples/water.c"))
                .isEmpty();
    }

    @Test
    void theChecksInPythonPass() {
        Map.of(
                        "pairs.txt", "/tables?split=optimal&order=6&scheme=ik",
                        "windows.txt", "/tables?order=7&scheme=ad&form=polynomial",
                        "eighth.txt", "/tables?order=8&scheme=ad&form=polynomial",
                        "one.txt", "/splits?cutoffCells=5.4&order=6&scheme=ad&format=text")
                .forEach((name, route) -> Tools.write(
                        home.resolve(name), Service.shared().api().fetch(route).body()));
        assertThat(run("cd; LD_LIBRARY_PATH=~/.local/lib PYTHONPATH=examples " + python
                        + " \"$0/src/test/python/library_checks.py\""))
                .contains("Ran 6 tests");
    }
}
