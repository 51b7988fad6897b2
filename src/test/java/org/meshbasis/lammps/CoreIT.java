package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.SideLane;
import org.meshbasis.testing.Tools;

/** The C++ core without LAMMPS, and what the plugin is built from. */
@SideLane
class CoreIT {
    private static final List<String> PARTS = List.of(
            "c",
            "cpp/functions",
            "cpp/short_range",
            "cpp/mesh",
            "cpp/solver",
            "library",
            "lammps/host",
            "lammps/input",
            "lammps/loop",
            "lammps/run",
            "lammps/kspace",
            "lammps/pair",
            "lammps/plugin",
            "installer");
    private static final Pattern INCLUDE = Pattern.compile("(?m)^#include \"(.+)\"");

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
        Tools.run(scratch, "nice", "cmake", "--build", build).expectSuccess();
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
        assertThat(Tools.run(scratch, "nice", emulator, program).expectSuccess())
                .contains("Status: SUCCESS");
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

    /** No file of a part may include one of a later part, and within a part no header may come back to itself. */
    @Test
    void eachPartIncludesOnlyThoseBeforeItAndNoIncludesFormACircle() throws IOException {
        Map<String, Integer> levels = new HashMap<>();
        Map<String, List<String>> includes = new HashMap<>();
        for (String part : PARTS) {
            try (Stream<Path> files = Files.list(Path.of("src/main", part))) {
                for (Path file : files.filter(file -> file.toString().matches(".*\\.(h|cpp)"))
                        .toList()) {
                    String name = file.getFileName().toString();
                    levels.put(name, PARTS.indexOf(part));
                    includes.put(
                            name,
                            INCLUDE.matcher(Tools.read(file))
                                    .results()
                                    .map(match -> match.group(1))
                                    .toList());
                }
            }
        }
        includes.forEach((name, included) -> assertThat(included)
                .as("what %s includes", name)
                .allMatch(other -> levels.getOrDefault(other, 0) <= levels.get(name)));
        // A header and its source count as one, and those that include none of the rest are taken away in turn.
        Map<String, Set<String>> units = new HashMap<>();
        includes.forEach((name, included) -> included.stream()
                .filter(other -> levels.containsKey(other) && !unit(other).equals(unit(name)))
                .forEach(other -> units.computeIfAbsent(unit(name), key -> new HashSet<>())
                        .add(unit(other))));
        assertThat(units).hasSizeGreaterThan(40);
        for (int round = units.size(); round > 0; round--) {
            Set<String> left = Set.copyOf(units.keySet());
            units.values().removeIf(included -> Collections.disjoint(included, left));
        }
        assertThat(units).isEmpty();
    }

    private static String unit(String file) {
        return file.replaceFirst("\\.\\w+$", "");
    }

    @Test
    void thePluginNeedsNothingOfTheOptionalPackages() {
        Lammps.Version.RECENT.require();
        String plugin = Lammps.Version.RECENT
                .binary()
                .resolveSibling("meshbasisplugin.so")
                .toString();
        assertThat(Tools.run(scratch, Tools.require("nm").toString(), "-D", "-u", plugin)
                        .expectSuccess()
                        .lines()
                        .filter(line -> line.matches(".*(Class2|LongCS|Thole|Soft|SPICA).*")))
                .isNotEmpty()
                .allMatch(line -> line.strip().startsWith("w "));
    }
}
