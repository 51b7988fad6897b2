package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** What only a LAMMPS that loads plugins can show: a plugin that does not fit it, a user's own fix, and its later styles. */
class PluginIT extends AgainstStock {
    private static final String SALT = ions(4, 4, 0.4) + PPPM;
    private static final Path LAYER = Path.of("src/main/lammps/plugin").toAbsolutePath();

    PluginIT() {
        super(Lammps.Version.RECENT);
    }

    private Path source() throws IOException {
        return lammps.version().source().resolve("src");
    }

    /** Returns the folder that holds it. */
    private Path compilePlugin(String... arguments) throws IOException {
        Path folder = Tools.scratch("plugin");
        List<String> command = new ArrayList<>(List.of(
                Tools.require("mpicxx").toString(),
                "-std=c++17",
                "-shared",
                "-fPIC",
                "-DOMPI_SKIP_MPICXX",
                "-DLAMMPS_SMALLBIG",
                "-I" + source(),
                "-I" + source().resolve("KSPACE"),
                "-I" + source().resolveSibling("third_party"),
                "-o",
                "testplugin.so"));
        command.addAll(List.of(arguments));
        Tools.run(folder, command.toArray(String[]::new)).expectSuccess();
        return folder;
    }

    /** The plugin, with one of its files compiled anew under these options. The library's own symbols are weak. */
    private Path pluginWith(String file, String... options) throws IOException {
        Path built = lammps.version().binary().getParent();
        List<String> arguments = new ArrayList<>(List.of(options));
        arguments.addAll(List.of(
                LAYER.resolve(file).toString(),
                "-Wl,--whole-archive",
                "-Wl,-z,nodelete",
                built.resolve("libstyles.a").toString(),
                "-Wl,--no-whole-archive",
                built.resolve("core/libmeshbasis_core.a").toString()));
        return compilePlugin(arguments.toArray(String[]::new));
    }

    /** With the plugins of that folder alone. */
    private String logWith(Path plugins, Lammps runner, String input) {
        Tools.write(lammps.folder().resolve("input"), input.replace(";", "\n") + "\n");
        List<String> command =
                runner.with("LAMMPS_PLUGIN_PATH", plugins.toString()).command(List.of(), List.of("-in", "input"));
        return Tools.run(lammps.folder(), command.toArray(String[]::new)).expectSuccess();
    }

    private void assertStandsAside(Path plugins, String cause) {
        String input = SALT + ENERGY + "clear;" + SALT + ENERGY;
        for (Lammps runner : List.of(lammps.onRanks(2), lammps.onRanks(2).withSuffix())) {
            String log = logWith(plugins, runner, input);
            assertThat(log.lines().filter(line -> line.contains("Meshbasis")))
                    .singleElement()
                    .asString()
                    .startsWith("WARNING")
                    .contains(cause);
            assertThat(results(log)).containsExactly(results(logOf(lammps.onRanks(2), input)));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "pair.h, int allocated;, Pair",
        "KSPACE/pppm.h, double \\*greensfn;, PPPM",
        "atom.h, bigint natoms;, Atom",
        "neighbor.h, int exclude;, Neighbor"
    })
    void aPluginWhoseHeadersHaveMovedAMemberStandsAside(String header, String member, String moved) throws IOException {
        Path changed = lammps.folder().resolve("changed.h");
        Tools.write(changed, Tools.read(source().resolve(header)).replaceFirst(member, "double another; $0"));
        assertStandsAside(
                pluginWith("meshbasis_layout.cpp", "-include", changed.toString()),
                "class " + moved + " is not laid out");
    }

    @Test
    void aPluginForAnotherUpdateStandsAside() throws IOException {
        assertStandsAside(pluginWith("meshbasis_fit.cpp", "-DLAMMPS_UPDATE=\"Update 77\""), "- Update 77, and this is");
    }

    @Test
    void aPluginThatTheInstallerHasTriedOnThisUpdateFits() throws IOException {
        String release = Tools.read(source().resolve("version.h")).replaceFirst("(?s).*VERSION (\"[^\"]+\").*", "$1");
        Path plugins =
                pluginWith("meshbasis_fit.cpp", "-DLAMMPS_UPDATE=\"Update 77\"", "-DMESHBASIS_RELEASE=" + release);
        assertThat(logWith(plugins, lammps.withSuffix(), SALT + ENERGY)).contains(SPLIT);
    }

    /** Most builds of LAMMPS lack some of the packages whose pair styles the plugin extends. */
    @Test
    void aPluginFitsWithoutAWholePairStyleButNotWithoutOneOfItsMethods() throws IOException {
        assertThat(logWith(pluginThatNeeds("_ZN9LAMMPS_NS10PairAbsent7computeEii"), lammps.withSuffix(), SALT + ENERGY))
                .contains(SPLIT);
        assertStandsAside(
                pluginThatNeeds("_ZN9LAMMPS_NS9PairThole6absentEv"), "lacks the symbol _ZN9LAMMPS_NS9PairThole");
    }

    private Path pluginThatNeeds(String symbol) throws IOException {
        Path file = lammps.folder().resolve("needs.cpp");
        Tools.write(
                file, "extern \"C\" __attribute__((weak)) void %1$s();\nvoid (*needed)() = %1$s;\n".formatted(symbol));
        return pluginWith(file.toString());
    }

    @Test
    void aPluginForAnotherVersionStandsAside() {
        Path built = Path.of("target/lammps-trixie").toAbsolutePath();
        assumeTrue(Files.exists(built.resolve("meshbasisplugin.so")), "needs the plugin that .ci/compile-plugin makes");
        Tools.run(lammps.folder(), "cmake", "--build", built.toString()).expectSuccess();
        assertStandsAside(built, "it is built for LAMMPS 4 Feb 2025");
    }

    @Test
    void aPluginThatFitsIsTakenFromThePathAgainAfterClear() {
        String log = logWith(
                lammps.version().binary().getParent(), lammps.withSuffix(), SALT + ENERGY + "clear;" + SALT + ENERGY);
        assertThat(verdicts(log)).hasSize(2).allMatch(line -> line.startsWith(SPLIT));
        assertThat(log).doesNotContain("Overriding", "stands aside");
    }

    @Test
    void afterThePluginIsUnloadedARunIsStocks() {
        String log = assertAsStock(
                lammps,
                SALT + "run 0; plugin clear; pair_style none;" + SALT.replaceFirst("(?s).*pair_style", "pair_style")
                        + ENERGY,
                1e-9);
        assertThat(verdicts(log)).hasSize(1);
    }

    @Test
    void aUsersOwnFixFindsErfcAndTheStockListBesideTheVectorLoop() throws IOException {
        Path own = compilePlugin(
                Path.of("src/test/lammps/own_fix.cpp").toAbsolutePath().toString());
        String input = "plugin load \"" + own.resolve("testplugin.so") + "\";" + SALT
                + "fix mine all own; run 12; print 'RESULT $(f_mine[1]) $(f_mine[2])'";
        assertThat(assertAsStock(lammps, input, 0.01))
                .containsPattern(VECTOR_LOOP + ".*fix own \\(ID mine\\) is not known");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            package omp 1; SALT pair_style lj/cut/coul/long/omp 8; pair_coeff * * 0.1 2.6; kspace_style pppm/omp 1e-4 | nothing is sped up;.*Write pppm, and put meshbasis first in -sf hybrid. Write lj/cut/coul/long
            pair_style coul/slater/long 1 8; pair_coeff * * | nothing is sped up;.*slater/long would go on using erfc.*slater/long has no vector loop
            """)
    void laterStylesHaveATrueVerdict(String commands, String pattern) {
        String input = (commands.contains("SALT") ? commands.replace("SALT", SALT) : SALT + commands) + ";" + ENERGY;
        assertThat(verdicts(assertAsStock(lammps, input, 0.01)))
                .singleElement()
                .asString()
                .matches("Meshbasis: " + pattern + ".*");
    }
}
