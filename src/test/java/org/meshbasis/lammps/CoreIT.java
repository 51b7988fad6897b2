package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.Tools;

/** The C++ core without LAMMPS, and what the plugin is built from. */
class CoreIT {
    private final Path scratch = Tools.scratch("core");

    /** Returns the test program. */
    private String build(String folder, String... options) {
        List.of("cmake", "ninja").forEach(Tools::require);
        Tools.assumePresent(Files.exists(Path.of("/usr/include/doctest/doctest.h")), "doctest");
        String build = Path.of("target", folder).toAbsolutePath().toString();
        List<String> configure = new ArrayList<>(List.of(
                "cmake",
                "-G",
                "Ninja",
                "-S",
                Path.of("src/test/cpp").toAbsolutePath().toString(),
                "-B",
                build));
        configure.addAll(List.of(options));
        Tools.run(scratch, configure.toArray(String[]::new)).expectSuccess();
        Tools.run(scratch, "cmake", "--build", build).expectSuccess();
        return build + "/core_tests";
    }

    @Test
    void itsTestsPassUnderTheSanitisers() {
        assertThat(Tools.run(scratch, build("core-tests")).expectSuccess()).contains("Status: SUCCESS");
    }

    @Test
    void itsTestsPassOnArm() {
        String emulator = Tools.require("qemu-aarch64").toString();
        String program = build(
                "core-tests-arm",
                "-DSANITISE=off",
                "-DCMAKE_CXX_COMPILER=" + Tools.require("aarch64-linux-gnu-g++"),
                "-DCMAKE_EXE_LINKER_FLAGS=-static");
        assertThat(Tools.run(scratch, emulator, program).expectSuccess()).contains("Status: SUCCESS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ad", "ik"})
    void theBuiltInPairsAreCurrent(String scheme) {
        String header = Tools.read(Path.of("src/main/cpp/functions/meshbasis_general_tables.h"));
        for (int order = 3; order <= 7; order++) {
            String served = Service.shared()
                    .api()
                    .fetch("/tables?split=optimal&order=" + order + "&scheme=" + scheme)
                    .body()
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .collect(Collectors.joining(" "));
            int start = header.indexOf('"', header.indexOf(scheme.toUpperCase(Locale.ROOT) + "_" + order + "[]"));
            String builtIn =
                    header.substring(start, header.indexOf("nullptr", start)).replaceAll("\",\n|\"", "");
            assertThat(builtIn.strip().equals(served))
                    .as("%s at order %d is current. If not, run src/main/cpp/generate", scheme, order)
                    .isTrue();
        }
    }

    @Test
    void thePluginNeedsNothingOfThePackageClass2() {
        Lammps.Version.RECENT.require();
        String plugin = Lammps.Version.RECENT
                .binary()
                .resolveSibling("meshbasisplugin.so")
                .toString();
        assertThat(Tools.run(scratch, Tools.require("nm").toString(), "-D", "-u", plugin)
                        .expectSuccess()
                        .lines()
                        .filter(line -> line.contains("Class2")))
                .isNotEmpty()
                .allMatch(line -> line.strip().startsWith("w "));
    }
}
