package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.LammpsSite;
import org.meshbasis.testing.SideLane;
import org.meshbasis.testing.Tools;

/** bin/install-lammps-plugin on the recent LAMMPS. TutorialIT takes it through a download. */
@SideLane
class InstallerIT {
    private static final String INSTALLER =
            Path.of("bin/install-lammps-plugin").toAbsolutePath().toString();
    private static final Lammps.Version RECENT = Lammps.Version.RECENT;

    private final Path folder = Tools.scratch("installer");
    private final Path prefix = folder.resolve("my plugins/lammps"), temporary = folder.resolve("tmp");

    @BeforeEach
    void prepare() throws IOException {
        RECENT.require();
        Files.createDirectory(temporary);
    }

    /** Later arguments win. Unless a setting says otherwise, a download goes to a closed port on loopback. */
    private Tools.Run install(List<String> settings, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                "nice",
                "env",
                "TMPDIR=" + temporary,
                "OMPI_MCA_orte_tmpdir_base=" + folder,
                "MESHBASIS_LAMMPS_SITE=http://127.0.0.1:" + Tools.freePort()));
        command.addAll(settings);
        command.addAll(List.of(INSTALLER, "--lmp", RECENT.binary().toString(), "--prefix=" + prefix));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        return Tools.run(folder, command.toArray(String[]::new));
    }

    private void assertRefused(Tools.Run run, String... words) {
        assertThat(run.exit()).as(run.output()).isEqualTo(1);
        assertThat(run.output())
                .contains(words)
                .endsWith("Nothing was installed.\n")
                .doesNotContain("\nexport");
        assertThat(prefix.getParent()).doesNotExist();
        assertThat(temporary).isDirectoryNotContaining("glob:**/meshbasis-install*");
    }

    private Path script(String name, String text) {
        Path file = folder.resolve(name);
        Tools.write(file, "#!/bin/bash\n" + text + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return file;
    }

    private Path lmpWhoseHelpIsChangedBy(String edit) {
        return script("lmp", "'" + RECENT.binary() + "' \"$@\" | sed '" + edit + "'");
    }

    private String shell(String commands) {
        return Tools.run(folder, "env", "OMPI_MCA_orte_tmpdir_base=" + folder, "bash", "-ec", commands)
                .expectSuccess();
    }

    @Test
    void theInstalledPluginServesLmpAndPythonUntilItIsRemoved() throws IOException {
        Path others = Files.createDirectory(folder.resolve("others"));
        String output = install(
                        List.of("LAMMPS_PLUGIN_PATH=" + others + ":"
                                + RECENT.binary().getParent()),
                        "--source",
                        RECENT.source())
                .expectSuccess();
        assertThat(output).containsPattern("a step of 4096 ions was \\d+\\.\\d times as fast");
        assertThat(temporary).isEmptyDirectory();
        String export = output.lines().reduce((first, second) -> second).orElseThrow() + "\n";
        assertThat(shell(export + "printenv LAMMPS_PLUGIN_PATH")).isEqualTo(prefix + ":" + others + "\n");

        // Another LAMMPS's plugin is never opened, so it need not be one.
        Tools.write(prefix.resolve("meshbasis-plugins/2Aug2023-nompi-smallbig-double-gnu.so"), "");
        Tools.write(
                folder.resolve("input"),
                (StyleChecks.ions(4, 4, 0.4) + AgainstStock.PPPM + "run 0\n").replace(';', '\n'));
        String lmp = export + "'" + RECENT.binary() + "' -in input -sf meshbasis";
        assertThat(shell(lmp)).contains(AgainstStock.SPLIT).doesNotContain("stands aside", "failed");
        Tools.write(folder.resolve("twice.py"), """
                from lammps import lammps
                for _ in range(2):
                    instance = lammps(cmdargs=["-sf", "meshbasis"])
                    instance.file("input")
                    instance.close()
                """);
        String python = "PYTHONPATH='%s' LD_LIBRARY_PATH='%s' %s -B twice.py"
                .formatted(
                        RECENT.source().resolve("python"),
                        RECENT.binary().toRealPath().getParent(),
                        Tools.pythonWith("numpy"));
        assertThat(AgainstStock.verdicts(shell(export + python)))
                .hasSize(2)
                .allMatch(line -> line.startsWith(AgainstStock.SPLIT));

        List<String> removals =
                output.lines().filter(line -> line.startsWith("  rm ")).toList();
        shell(removals.get(0) + "\n" + lmp);
        assertThat(Tools.read(folder.resolve("log.lammps")))
                .containsPattern("(?m)^WARNING: The Meshbasis plugin stands aside.*Run bin/install-lammps-plugin")
                .contains("Loop time")
                .doesNotContain(AgainstStock.SPLIT);
        shell(removals.get(1));
        assertThat(prefix).isEmptyDirectory();
    }

    @Test
    void aPluginThatGivesOtherNumbersIsNotInstalled() throws IOException {
        Path lmp = script(
                "lmp", "[[ $* != *-sf* ]] || sed -i 's/27000/27100/' check.in\nexec '" + RECENT.binary() + "' \"$@\"");
        Tools.Run run = install(List.of(), "--lmp", lmp, "--source", RECENT.source());
        assertRefused(run, "with buck, the RMS force differs", "with buck, the pressure differs");
        assertThat(run.output()).doesNotContain("with born");
    }

    @Test
    void aLammpsThatCannotTakeThePluginIsNamed() {
        Lammps.Version.DROP_IN.require();
        assertRefused(
                install(List.of(), "--lmp", Lammps.Version.DROP_IN.binary()),
                "lacks the package PLUGIN",
                "-DPKG_PLUGIN=on");
        assertRefused(install(List.of(), "--lmp", lmpWhoseHelpIsChangedBy("s/KSPACE//")), "lacks the package KSPACE");
        assertRefused(install(List.of(), "--lmp", "absent/lmp"), "There is no program absent/lmp");
        assertRefused(
                install(List.of(), "--lmp", script("lmp", "echo libmpi.so.12: not found; exit 127")),
                "libmpi.so.12: not found",
                "Load the modules");
    }

    @Test
    void missingToolsAndAnotherMpiAreNamed() throws IOException {
        assertRefused(install(List.of("CXX=absent++")), "no such C++ compiler");
        assertRefused(install(List.of("CXX=false")), "cannot build a small C++ plugin");
        script("cmake", "echo cmake version 3.10.2");
        assertRefused(install(List.of("PATH=" + folder + ":" + System.getenv("PATH"))), "CMake 3.16 or later");
        Tools.write(Files.createDirectory(folder.resolve("mpich")).resolve("mpi.h"), "#define MPICH_NAME 4\n");
        Path wrapper = script("mpicxx", "exec c++ -I'" + folder.resolve("mpich") + "' \"$@\"");
        assertRefused(install(List.of("CXX=" + wrapper)), "(openmpi), and there is no mpi.h for it", "MPI_HOME");
    }

    @Test
    void aDownloadThatFailsSaysWhatToFetch() throws IOException {
        assertRefused(install(List.of()), "cannot be downloaded", "give the archive with --source");
        try (LammpsSite site = new LammpsSite()) {
            Path lmp = lmpWhoseHelpIsChangedBy("s/^host release=.*/host release=29 Aug 2024 - Update 4/");
            assertRefused(install(List.of(site.setting()), "--lmp", lmp), "the tag stable_29Aug2024_update4 ");
            lmpWhoseHelpIsChangedBy("s/^host release=.*/& - Development/");
            assertRefused(install(List.of(site.setting()), "--lmp", lmp), "is no release");
            assertThat(site.requests())
                    .containsExactly("/tars/lammps-29Aug2024_update4.tar.gz", "/tars/lammps-29Aug2024.tar.gz");
        }
    }

    /** The tree has three headers, so one that is taken for the right release fails to compile. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s/".*"/"3 Mar 2020"/                     | tree     | The source is that of LAMMPS 3 Mar 2020, but
            $a #define LAMMPS_UPDATE "Development"   | tree.zip | - Development, but
            $a #define LAMMPS_UPDATE "Update 2"      | tree.tar | which is another update
            s/x/x/                                   | tree/src | The plugin does not compile
            s/x/x/                                   | tmp      | does not hold LAMMPS's source
            s/x/x/                                   | edit     | cannot be unpacked
            s/x/x/                                   | absent   | There is no folder or archive
            """)
    void aWrongSourceIsNamed(String edit, String given, String words) throws IOException {
        Tools.write(folder.resolve("edit"), edit + "\n");
        shell("mkdir -p tree/src/KSPACE; touch tree/src/{lammps.h,KSPACE/pppm.h}; sed -f edit '"
                + RECENT.source().resolve("src/version.h")
                + "' > tree/src/version.h; cmake -E tar cf tree.zip --format=zip tree; tar cf tree.tar tree");
        assertRefused(install(List.of(), "--source", given), words);
    }
}
