package org.meshbasis.codes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.Calls;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;
import org.meshbasis.testing.Uploads;
import org.meshbasis.web.Json;

/** An unchanged MD code with one system at one cutoff, in a folder of its own. Settings are text in the code's own words. */
public abstract class RealCode {
    /** The codes by name. */
    public enum Kind {
        SANDER("sander"),
        GROMACS("GROMACS"),
        OPENMM("OpenMM");

        public final String title;

        Kind(String title) {
            this.title = title;
        }

        /** The system is water, tip4p, protein or salt, and the cutoff is in nm. */
        public RealCode open(String system, double cutoff) {
            return switch (this) {
                case SANDER -> new Sander(system, cutoff);
                case GROMACS -> new Gromacs(system, cutoff);
                case OPENMM -> new OpenMm(system, cutoff);
            };
        }
    }

    /**
     * The forces in kJ/mol/nm, with what the code itself says that it ran.
     *
     * @param beta in nm⁻¹
     * @param pressure in bar; NaN in OpenMM, which has no virial
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Result(double[] forces, List<Integer> mesh, double beta, double pressure) {}

    static final Path INSTALLED = Path.of("target/codes").toAbsolutePath();
    static final Path SCRIPTS = Path.of("src/test/python").toAbsolutePath();

    private static final Map<String, Path> PREPARED = new ConcurrentHashMap<>();

    final Path folder = Tools.scratch("code");
    final String system;
    final double cutoff;

    /** The system's files, but for their endings. */
    final Path stem;

    /** What every run of this system has beside its settings. For sander it is a part of the cntrl namelist. */
    String always = "";

    private @Nullable Result converged;

    RealCode(String system, double cutoff) {
        require();
        this.system = system;
        this.cutoff = cutoff;
        stem = PREPARED.computeIfAbsent(system, name -> {
            shell("python '" + SCRIPTS + "/prepare_systems.py' '" + Samples.DATA.toAbsolutePath() + "' " + name);
            return folder.resolve(name);
        });
    }

    /** CI may lack them too, if they could not be downloaded. */
    static void require() {
        assumeTrue(Files.isDirectory(INSTALLED), "needs the programs that .ci/install-codes downloads");
    }

    public Configuration atoms() {
        return Uploads.read("", "a", Tools.read(Path.of(stem + ".prmtop")), "b", Tools.read(Path.of(stem + ".rst7")))
                .configuration();
    }

    /** One evaluation of the forces. It leaves the files that {@link #inputs} and {@link #logs} name. */
    public abstract Result forces(String settings);

    /** The time of a whole step of dynamics in ms, over about that many steps. */
    public abstract double step(String settings, int steps);

    /** Settings at the same cutoff whose error is a small part of the usual one. */
    abstract String tight();

    /** What a user would send before the run. */
    abstract List<String> inputs();

    /** What a user would send after it. */
    abstract List<String> logs();

    /** The RMS difference from converged forces, over the atoms that have mass. */
    public double errorOf(Result result) {
        if (converged == null) {
            converged = forces(tight());
        }
        double[] exact = converged.forces();
        assertThat(result.forces()).hasSameSizeAs(exact);
        return Math.sqrt(3
                * IntStream.range(0, exact.length)
                        .filter(i -> !system.equals("tip4p") || i / 3 % 4 < 3)
                        .mapToDouble(i -> Math.pow(result.forces()[i] - exact[i], 2))
                        .average()
                        .orElseThrow());
    }

    /** The advice for the last evaluation, from its input files. */
    public JsonNode advice(String options) {
        return advice(inputs(), options);
    }

    JsonNode advice(List<String> files, String options) {
        Stream<String> paths = files.stream().map(file -> folder.resolve(file).toString());
        Calls.Outcome outcome = Calls.command(
                Stream.concat(Stream.of(("parameters --format=json --candidates=false " + options).split(" ")), paths)
                        .toList());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return Json.stored(outcome.out(), JsonNode.class);
    }

    /** The parts of the advice that have lines for the unchanged code, by their names. */
    public static Map<String, JsonNode> offers(JsonNode advice) {
        Map<String, JsonNode> offers = new LinkedHashMap<>();
        if (!advice.at("/stock/keep").asBoolean()) {
            offers.put("quicker", advice.get("stock"));
        }
        if (advice.get("verdict").has("sharper")) {
            offers.put("more accurate", advice.at("/verdict/sharper"));
        }
        return offers;
    }

    /** The error that the user is told of some settings. */
    public static double told(JsonNode choice) {
        return choice.get(choice.has("measured") ? "measured" : "predicted").asDouble();
    }

    double kelvin() {
        return system.equals("salt") ? 1100 : 300;
    }

    final String shell(String command) {
        return Tools.run(
                        folder,
                        "env",
                        "AMBERHOME=" + INSTALLED,
                        "PATH=" + INSTALLED + "/bin:" + System.getenv("PATH"),
                        "GMX_MAXBACKUP=-1",
                        "OPENMM_CPU_THREADS=1",
                        "OPENBLAS_NUM_THREADS=1",
                        "sh",
                        "-c",
                        command)
                .expectSuccess();
    }

    final String read(String file) {
        return Tools.read(folder.resolve(file));
    }

    static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("[\\s,]+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** The sizes that a log gives after these three names. */
    static List<Integer> sizes(String log, String... names) {
        return Stream.of(names)
                .map(name -> (int) Tools.lastNumber(log, name + " *= *(\\d+)"))
                .toList();
    }
}
