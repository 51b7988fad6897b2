package org.meshbasis.codes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.testing.Tools;
import org.meshbasis.testing.Uploads;

/** Gives the advice to unchanged codes, and measures their forces against converged ones of their own. */
class RealCodesIT {
    private static final Percentage TOLD = withinPercentage(6);

    /** Checks the advice for these settings against the code's log and forces, and returns it. */
    private static JsonNode checked(RealCode code, String settings, String options) {
        RealCode.Result run = code.forces(settings);
        JsonNode advice = code.advice(options);
        JsonNode fromLog = code.advice(code.logs(), options);
        double error = code.errorOf(run);
        for (JsonNode each : List.of(advice, fromLog)) {
            assertTrueOf(each.get("current"), run, error);
        }
        assertThat(fromLog.at("/verdict/unmodelled").isEmpty())
                .isEqualTo(advice.at("/verdict/unmodelled").isEmpty());
        for (JsonNode offer : RealCode.offers(advice).values()) {
            RealCode.Result changed = code.forces(offer.get("input").asText());
            assertTrueOf(offer, changed, code.errorOf(changed));
            assertThat(code.errorOf(changed)).as(offer.toString()).isLessThan(error);
        }
        return advice;
    }

    private static void assertTrueOf(JsonNode choice, RealCode.Result run, double error) {
        assertThat(choice.get("mesh")).map(JsonNode::asInt).isEqualTo(run.mesh());
        assertThat(choice.get("beta").asDouble()).isCloseTo(run.beta(), withinPercentage(0.01));
        assertThat(RealCode.told(choice)).as(choice.toString()).isCloseTo(error, TOLD);
    }

    /** The protein's cell has an edge of 45.98 Å, to which sander gives 45 points. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SANDER  | water   | 0.8 |                                       | any |
            SANDER  | protein | 0.9 |                                       | any |
            SANDER  | salt    | 0.8 | &ewald order=5 /                      | cpu | more accurate
            SANDER  | tip4p   | 0.8 | &ewald nfft1=80, nfft2=80, nfft3=80 / | any | quicker
            GROMACS | water   | 1   |                                       | any |
            GROMACS | protein | 1.2 |                                       | cpu |
            GROMACS | salt    | 1   |                                       | any |
            GROMACS | tip4p   | 0.9 | fourierspacing = 0.05                 | any | quicker
            OPENMM  | water   | 1   |                                       | any | more accurate
            OPENMM  | protein | 1   |                                       | any | more accurate
            OPENMM  | salt    | 1.2 |                                       | any | more accurate
            OPENMM  | tip4p   | 1   |                                       | any | more accurate
            """)
    void theErrorMeshAndBetaThatWeTellAreTheCodes(
            RealCode.Kind kind,
            String system,
            double cutoff,
            @Nullable String settings,
            String hardware,
            @Nullable String offer) {
        JsonNode advice =
                checked(kind.open(system, cutoff), settings == null ? "" : settings, "--hardware=" + hardware);
        assertThat(advice.at("/verdict/unmodelled")).isEmpty();
        assertThat(RealCode.offers(advice).keySet().stream().findFirst()).isEqualTo(Optional.ofNullable(offer));
    }

    /** 45 points along each edge would do, but their FFT is hardly quicker than that of the run's 56. */
    @Test
    void aQuickerMeshHasEvenSizes() {
        RealCode code = new Gromacs("salt", 1);
        code.forces("pme-order = 6\nfourierspacing = 0.08");
        JsonNode stock = code.advice("--hardware=cpu").get("stock");
        assertThat(stock.get("mesh")).map(JsonNode::asInt).containsExactly(48, 48, 48);
        RealCode.Result changed = code.forces(stock.get("input").asText());
        assertTrueOf(stock, changed, code.errorOf(changed));
    }

    @Test
    void anErrorBelowTheCodesRoundingComesWithAWarning() {
        RealCode code = new Gromacs("salt", 1);
        RealCode.Result run = code.forces("pme-order = 8\nfourierspacing = 0.07\newald-rtol = 1e-7");
        JsonNode advice = code.advice("--hardware=cpu");
        assertThat(code.errorOf(run)).isBetween(2 * RealCode.told(advice.get("current")), 0.02);
        assertThat(advice.get("warnings").toString()).contains("rounding");
        code.forces("");
        assertThat(code.advice("--hardware=cpu").get("warnings")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SANDER  | dielc=2,                                                                        |
            GROMACS | epsilon-r = 2                                                                   |
            OPENMM  | system.setDefaultPeriodicBoxVectors(*(numpy.eye(3) * 3.6))                      |
            GROMACS | pbc=xy~nwall=2~wall-type=12-6~wall-atomtype=HW HW~wall-r-linpot=0.1~ewald-geometry=3dc | nwall
            """)
    void whatElseARunHasIsAllowedForOrNamed(RealCode.Kind kind, String always, @Nullable String unmodelled) {
        RealCode code = kind.open("tip4p", 0.9);
        code.always = always.replace('~', '\n');
        JsonNode advice = checked(code, "", "--hardware=any");
        if (unmodelled == null) {
            assertThat(advice.at("/verdict/unmodelled")).isEmpty();
        } else {
            assertNoLines(advice, unmodelled);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            force.setIncludeDirectSpace(False) | includeDirectSpace
            outer = openmm.ATMForce("u0"); [outer.addParticle() for _ in topology.topology.atoms()]; outer.addForce(force.__copy__()); system.removeForce([type(each) for each in system.getForces()].index(type(force))); system.addForce(outer); force = None | ATMForce
            """)
    void anOpenMmSystemThatWeDoNotModelGetsNoLines(String change, String name) {
        OpenMm code = new OpenMm("tip4p", 1);
        code.run(change, 0);
        assertNoLines(code.advice("--hardware=any"), name);
    }

    private static void assertNoLines(JsonNode advice, String unmodelled) {
        assertThat(advice.at("/verdict/text").asText()).contains(unmodelled);
        assertThat(advice.findValuesAsText("input")).containsOnly("");
    }

    /** The ions have no bonds, and the forces on them are Coulomb's alone once Lennard-Jones is taken away. */
    @Test
    void theErrorIsGivenAsAShareOfTheCodesOwnRmsForce() {
        RealCode code = new OpenMm("salt", 1);
        double[] forces = code.forces(
                        "[force.setParticleParameters(i, force.getParticleParameters(i)[0], 1, 0) for i in range(force.getNumParticles())]")
                .forces();
        double rms = Math.sqrt(
                3 * Arrays.stream(forces).map(force -> force * force).average().orElseThrow());
        assertThat(code.advice("--hardware=any").at("/meaning/rmsForce").asDouble())
                .isCloseTo(rms, TOLD);
    }

    @Test
    void theTextOfATprFileGivesTheSameAdviceAsItsSources() {
        RealCode code = new Gromacs("water", 1);
        code.forces("pme-order = 5");
        code.shell("gmx dump -s topol.tpr > topol.txt");
        JsonNode advice = code.advice(List.of("topol.txt"), "--hardware=cpu");
        assertThat(advice.at("/verdict/unmodelled")).isEmpty();
        assertThat(RealCode.told(advice.get("current")))
                .isCloseTo(RealCode.told(code.advice("--hardware=cpu").get("current")), withinPercentage(0.1));
    }

    /** Users do not send these files, so we keep their charges in a table. */
    @Test
    void theIonsThatComeWithGromacsHaveTheChargesThatWeAssume() throws IOException {
        RealCode.require();
        Path fields = RealCode.INSTALLED.resolve("share/gromacs/top");
        Pattern ion = Pattern.compile(
                "\\[ *moleculetype *]\\s+(\\S+)\\s+\\d\\s+\\[ *atoms *]\\s+1(?:\\s+\\S+){5}\\s+(\\S+).*\\s*(?=\\[)");
        List<String> checked = new ArrayList<>();
        try (Stream<Path> files = Files.walk(fields)) {
            for (Path file : files.filter(each -> each.toString().matches(".*/ions_\\w+\\.itp"))
                    .toList()) {
                ion.matcher(Tools.read(file).replaceAll(";.*", ""))
                        .results()
                        .filter(match -> !match.group(1).startsWith("CR"))
                        .forEach(match -> {
                            String top = "#include \"%s\"\n[ system ]\nion\n[ molecules ]\n%s 1\n"
                                    .formatted(fields.relativize(file), match.group(1));
                            String gro = "ion\n1\n    1ION     XX    1   0.100   0.200   0.300\n1 1 1\n";
                            assertThat(Uploads.charges(Uploads.read("", "a.top", top, "a.gro", gro)))
                                    .as(top)
                                    .containsExactly(Double.parseDouble(match.group(2)));
                            checked.add(match.group(1));
                        });
            }
        }
        assertThat(checked).contains("NA", "CL", "MG", "LA");
    }
}
