package org.meshbasis.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.Pme;
import org.meshbasis.io.FileFormat;
import org.meshbasis.io.SystemFiles;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.FileSets;
import org.meshbasis.testing.Mutations;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Served;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.TrueErrors;
import org.meshbasis.window.Basis;
import org.meshbasis.window.PolynomialWindow;

@Tag("slow")
class SystemsApiTest {

    private final Api api = Service.shared().api();

    private String upload(String name) throws IOException {
        return api.send(
                        "POST",
                        "/systems",
                        Files.readAllBytes(Samples.DATA.resolve(name)),
                        "Content-Type",
                        "application/x-www-form-urlencoded")
                .join()
                .text("/url");
    }

    /** The gains are those of the NumPy implementation. */
    @ParameterizedTest
    @CsvSource({"2,64,34.7", "3,32,1.9"})
    void measuresThePapersGains(int beta, int mesh, double gain) throws IOException {
        JsonNode windows = api.fetch(
                        upload("tip3p-13824.xyz.gz") + "/errors?C=3&scheme=ik&beta=" + beta + "&mesh=" + mesh)
                .json()
                .get("windows");
        assertThat(windows.at("/bspline/measured").asDouble()
                        / windows.at("/optimal/measured").asDouble())
                .isCloseTo(gain, withinPercentage(10));
        assertThat(windows)
                .hasSize(5)
                .allSatisfy(window -> assertThat(window.get("predicted").asDouble())
                        .isCloseTo(window.get("measured").asDouble(), withinPercentage(15)));
    }

    @Test
    void eachStepOfTailoringHelpsAndItsBasisIsServed() throws IOException {
        JsonNode report = api.fetch(upload("tip3p-1728.xyz.gz")
                        + "/errors?C=2&beta=0.3&lengthUnit=angstrom&mesh=30,32,35&model=tip3p")
                .json();
        JsonNode windows = report.get("windows");
        assertThat(Stream.of("tailored", "model", "optimal", "bspline")
                        .map(name -> windows.get(name).get("measured").asDouble())
                        .toList())
                .isSorted();
        assertThat(windows.at("/kaiserBessel/predicted").isNull()).isTrue();
        assertThat(report.at("/reference/energy").asDouble()).isCloseTo(377.0488, within(1e-4));
        Configuration water = Samples.water();
        Basis served = Served.basis(api.get(windows.at("/tailored/basis").asText() + "&wait=0")
                .expect(200)
                .json());
        double measured = new Pme(water.cell(), new MeshSize(30, 32, 35), 3, served)
                .compute(water, Scheme.AD)
                .rmsDifference(TrueErrors.reference(water, 3));
        assertThat(windows.at("/tailored/measured").asDouble()).isCloseTo(measured, withinPercentage(1e-6));
    }

    @Test
    void aCutoffGivesTheWholeErrorOfWindowsAndPairs() {
        Configuration salt = Samples.moltenSalt();
        JsonNode report = api.fetch(
                        "/systems/" + api.upload(salt) + "/errors?order=5&mesh=24&cutoff=0.9&form=polynomial")
                .json();
        double beta = report.get("beta").asDouble();
        DoubleUnaryOperator bspline =
                each -> TrueErrors.total(salt, each, 0.9, MeshSize.cubic(24), PolynomialWindow.bspline(5), Scheme.AD);
        assertThat(report.at("/windows/bspline/total/measured").asDouble())
                .isCloseTo(bspline.applyAsDouble(beta), withinPercentage(0.2))
                .isLessThan(bspline.applyAsDouble(0.95 * beta))
                .isLessThan(bspline.applyAsDouble(1.05 * beta));
        assertThat(report.get("splits")).hasSize(2).allSatisfy(errors -> {
            JsonNode pair = api.get(errors.get("basis").asText() + "&wait=0")
                    .expect(200)
                    .json();
            double measured = errors.get("measured").asDouble();
            assertThat(measured)
                    .isCloseTo(
                            TrueErrors.total(
                                    salt, Served.split(pair, 0.9), MeshSize.cubic(24), Served.basis(pair), Scheme.AD),
                            withinPercentage(0.2))
                    .isCloseTo(errors.get("predicted").asDouble(), withinPercentage(10));
            assertThat(errors.get("largest").asDouble() / measured).isBetween(2.0, 4.0);
            // Of about −1e6 kJ/mol, whose self term alone is 6e5.
            assertThat(Math.abs(errors.get("energyError").asDouble())).isLessThan(100);
        });
        assertThat(report.at("/splits/tailored/measured").asDouble())
                .isLessThan(0.7 * report.at("/splits/optimal/measured").asDouble());
    }

    @Test
    void aFormCarriesTheFileItsNameAndItsOptions() {
        String form = """
                --b
                Content-Disposition: form-data; name="charges"

                Na:1,Cl:-0.5
                --b
                Content-Disposition: form-data; name="file"; filename="<b>sél</b>.xyz"

                2

                Na 1 2 3
                Cl 4 5 6
                --b--
                """.replace("\n", "\r\n");
        Api.Reply reply = api.post(
                        "/systems?box=10,11,12,90,90,60&lengthUnit=angstrom",
                        form,
                        "Content-Type",
                        "multipart/form-data; boundary=b")
                .expect(201);
        assertThat(List.of(reply.text("/name"), reply.text("/netCharge"), reply.text("/cell/0/0")))
                .containsExactly("<b>sél</b>.xyz", "0.5", "1.0");
        assertThat(reply.text("/warnings/0")).contains("net charge");
        assertThat(api.get("/systems").json().findValuesAsText("id")).contains(reply.text("/id"));
    }

    @Test
    void aFormCarriesATopologyAndAsManyFilesAsItsLimit() {
        Configuration system = Samples.random(7, Cell.box(1, 1, 1), 21);
        Map<String, byte[]> files = FileSets.write(system, FileFormat.NCRST);
        files.replaceAll((name, bytes) -> Mutations.gzip(bytes));
        assertThat(api.postFiles("/systems", files).expect(201).text("/sumSquaredCharges"))
                .isEqualTo("7.0");

        Map<String, byte[]> many = FileSets.write(system, FileFormat.TOP);
        IntStream.range(2, SystemFiles.MAX_FILES).forEach(i -> many.put(i + ".itp", "; unused".getBytes(UTF_8)));
        assertThat(api.postFiles("/systems", many).expect(201).text("/format")).isEqualTo("gro");
        many.put("last.itp", "; unused".getBytes(UTF_8));
        api.postFiles("/systems", many).expect(413);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"3,2.8,2.4,0,0,1,0,-1,1.4", "++3.0+++2.8+++2.4+0+0+1+0++-1+1.4", "3,0,0,1,2.8,0,-1,1.4,2.4"})
    void aBoxIsThreeVectorsOrAGroLineAndAPlusMayBeTyped(String box) {
        Api.Reply reply = api.post("/systems?charges=Na+:1,Cl-:-1&box=" + box, "2\n\nNa+ 1 2 3\nCl- 4 5 6\n");
        assertThat(reply.json().get("cell")).hasToString("[[3.0,0.0,0.0],[1.0,2.8,0.0],[-1.0,1.4,2.4]]");
    }

    @Test
    void aBrokenFileIsRefusedWithItsLine() {
        Api.Reply reply = api.post("/systems", "2\nLattice=\"9 0 0 0 9 0 0 0 9\"\nNa 1 2 3\nCl 4 x 6\n")
                .expect(422);
        assertThat(reply.text("/line")).isEqualTo("4");
        api.post("/systems", "2000001\n\n").expect(413);
        api.post("/systems?box=1,2", "1\n").expect(400);
        api.post("/systems", "--x", "Content-Type", "multipart/form-data").expect(400);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mesh=10&C=2             | 400 | beta is missing
            beta=3&mesh=10,10&C=2   | 400 | K1,K2,K3
            beta=3&mesh=10.5&C=2    | 400 | whole numbers
            beta=100&mesh=513&C=2   | 400 | 512^3
            beta=30&mesh=10&C=2     | 400 | betaH = 6.00
            beta=190&mesh=400&C=2   | 422 | reference's mesh
            """)
    void refusesSettingsBeyondTheLimits(String query, int status, String detail) {
        String id = api.upload(Samples.random(10, Cell.box(2, 2, 2), 13));
        assertThat(api.get("/systems/" + id + "/errors?" + query).expect(status).text("/detail"))
                .contains(detail);
    }

    @Test
    void filesAreIdentifiedByTheirBeginningsAndNotStored() {
        Configuration system = Samples.random(6, Cell.box(2, 2, 2), 272);
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("a.top", FileSets.bytes(system, FileFormat.PRMTOP));
        files.put("b", Arrays.copyOf(FileSets.bytes(Samples.water(), FileFormat.GRO), 30_000));
        files.put("c", FileSets.bytes(system, FileFormat.LAMMPS));
        files.put("d.itp", "[ moleculetype ]\nNA 1\n".getBytes(UTF_8));
        files.put("e", "rcoulomb = 1\n".getBytes(UTF_8));
        files.put("f", "units real\natom_style full\ntimestep 2\nrun 100\n".getBytes(UTF_8));
        JsonNode kinds = api.postFiles("/systems/files", files).expect(200).json();
        assertThat(kinds.get("files")
                        .valueStream()
                        .map(kind -> kind.get("role").asText() + " "
                                + kind.get("code").asText()))
                .containsExactly(
                        "topology amber",
                        "coordinates gromacs",
                        "system lammps",
                        "include gromacs",
                        "settings gromacs",
                        "unused null");
        assertThat(kinds.at("/files/5/problem").asText()).contains("a LAMMPS input", "Send the data file");
        api.postFiles("/systems", Map.of("c", files.get("c"))).expect(201);
    }
}
