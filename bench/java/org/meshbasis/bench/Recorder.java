package org.meshbasis.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshbasis.charge.Cell;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Calls;
import org.meshbasis.testing.Releases;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.Signatures;
import org.meshbasis.testing.Tools;
import org.meshbasis.web.Json;

/** Records a release's store, answers, commands and library calls, for CompatibilityTest to hold every later release to. */
public final class Recorder {

    private static final String MODEL =
            "{\"molecules\":[{\"count\":2,\"sites\":[{\"charge\":-0.5,\"position\":[0,0,0]},{\"charge\":0.5,\"position\":[0.1,0,0]}]}]}";

    private static final String PAIR_TABLE = "/tables?split=optimal&order=5&scheme=ik";

    /** Only output for programs is held. The tables for people may be improved. */
    private static final String COMMANDS =
            """
            basis --betaH=0.405 --C=2 --form=polynomial
            basis --beta=3 --h=0.12 --order=5 --form=polynomial --model=spce --mesh=8 --format=c
            split --cutoffCells=4.05 --order=4 --format=text
            split WATER --cutoff=0.9 --h=0.2 --order=4 --scheme=ik
            table --order=3 --form=polynomial --degree=2
            compare --betaH=0.4 --C=2 --scheme=ik --form=polynomial --format=json
            errors WATER --order=4 --mesh=16 --cutoff=0.8 --form=polynomial --format=json
            parameters WATER --match=gromacs --cutoff=0.9 --order=4 --split=optimal --format=json
            basis --betaH=7 --C=2
            errors nowhere.xyz --order=4 --mesh=16
            """.replace("WATER", Samples.DATA.resolve("water-sheared.xyz.gz").toString());

    private final Api api;
    private final List<Releases.Exchange> exchanges = new ArrayList<>();

    private Recorder(Api api) {
        this.api = api;
    }

    /** Takes the release's name. */
    public static void main(String[] args) throws IOException, SQLException {
        Path release =
                Files.createDirectory(Files.createDirectories(Releases.FOLDER).resolve(args[0]));
        Path store = Tools.scratch("release");
        try (Service service = new Service("meshbasis.data-dir=" + store)) {
            Recorder record = new Recorder(service.api());
            record.exercise();
            record.exerciseUsualRequests();
            record.exercisePairs();
            writeRows(release.resolve("exchanges.jsonl"), record.exchanges.stream());
            Tools.write(
                    release.resolve("pairs.txt"),
                    record.ask("GET", PAIR_TABLE, "").body());
        }
        writeRows(release.resolve("commands.jsonl"), COMMANDS.lines().map(line -> {
            Calls.Outcome outcome = Calls.command(line);
            return new Releases.Call(line, outcome.status(), outcome.out());
        }));
        writeRows(
                release.resolve("library.jsonl"),
                Stream.of("polynomial 0.405 6 AD", "hermite 0.4 4 IK", "pair 4.05 5 IK", "pair 6 4 AD")
                        .map(line -> new Releases.Call(line, 0, Calls.library(line))));
        try (Service serving = new Service("meshbasis.data-dir=" + store, "meshbasis.workers=0")) {
            serving.api().post("/jobs", Releases.QUEUED_JOB).expect(202);
        }
        Signatures.write(release.resolve("api.jar"), UnaryOperator.identity());
        Files.copy(Path.of("src/main/c/meshbasis.h"), release.resolve("meshbasis.h"));
        // The queued job must be due whatever the clock of the machine that opens the store says.
        Releases.execute(store, "update quick_task set execution_time = '2000-01-01 00:00:00+00'");
        Releases.execute(
                store, "script nopasswords nosettings to '" + release.resolve("store.sql") + "' charset 'UTF-8'");
    }

    private void exercise() {
        String polynomial = "/bases?betaH=0.405&order=4&form=polynomial";
        Stream.of("", "&mesh=6&format=text", "&format=csv", "&format=c", "&format=fortran")
                .forEach(rest -> ask("GET", polynomial + rest, ""));
        ask("GET", "/bases?beta=0.3&h=1.17&lengthUnit=angstrom&C=1.5&scheme=ik&exact=true&mesh=5", "");
        ask("GET", "/bases?betaH=0.3&order=3&scheme=ik&form=polynomial&degree=2&continuity=none", "");
        ask("GET", "/comparisons?betaH=0.4&order=4&form=polynomial", "");
        String model = ask("POST", "/models", MODEL).text("/id");
        ask("GET", "/models/" + model, "");
        ask("GET", "/models/spce", "");
        ask("GET", "/catalog?order=3&size=1", "");
        Api.Reply job = ask(
                "POST",
                "/jobs",
                "{\"betaH\":0.3,\"h\":0.1,\"C\":2,\"form\":\"polynomial\",\"wait\":30,\"model\":" + MODEL + "}");
        ask("GET", job.text("/result"), "");
        String system = ask(
                        "POST",
                        "/systems?name=ions",
                        Samples.xyz(Samples.random(6, Cell.ofComponents(1, 0, 0, 0.2, 1, 0, 0, 0, 1), 1)))
                .text("/url");
        ask("GET", system, "");
        ask("GET", system + "/errors?beta=3&mesh=8,9,10&C=2&form=polynomial", "");
        ask("GET", "/bases?betaH=0.4&C=7", "");
        ask("GET", "/jobs/" + "0".repeat(32), "");
    }

    /** What codes ask for by default, at the orders that they use. */
    private void exerciseUsualRequests() {
        Stream.of("", "&mesh=6&format=text", "&format=csv", "&mesh=6&format=c", "&mesh=6&format=fortran")
                .forEach(rest -> ask("GET", "/bases?betaH=0.4&C=3" + rest, ""));
        Stream.of(
                        "/bases?betaH=0.375&C=2",
                        "/bases?betaH=0.45&order=5&scheme=ik",
                        "/bases?beta=3&h=0.117&C=2&model=tip3p",
                        "/bases?betaH=0.6&order=8&form=polynomial&continuity=slope",
                        "/bases?betaH=0.35&order=12&form=polynomial",
                        "/comparisons?betaH=0.45&order=5&scheme=ik",
                        "/tables?order=5&scheme=ik&form=polynomial&degree=4&continuity=none",
                        "/tables?order=3&form=polynomial&degree=2&format=json",
                        "/parameters?box=3.74&atoms=5184&sumSquaredCharges=1803&model=tip3p&accuracy=0.1&cutoff=1&form=polynomial")
                .forEach(url -> ask("GET", url, ""));
        String system = ask("POST", "/systems", Samples.xyz(Samples.random(200, Cell.box(2, 2.1, 2.2), 2)))
                .text("/id");
        ask("GET", "/systems/" + system + "/errors?beta=3&mesh=18&order=5&scheme=ik&model=spce", "");
        ask("GET", "/bases?betaH=0.35&h=0.12&order=5&form=polynomial&model=" + system, "");
        ask("GET", "/parameters?accuracy=1&cutoff=0.9&scheme=ik&form=polynomial&system=" + system, "");
    }

    private void exercisePairs() {
        Stream.of("", "&mesh=6&format=text", "&format=csv", "&mesh=6&format=c", "&mesh=6&format=fortran")
                .forEach(rest -> ask("GET", "/splits?cutoffCells=4.05&order=4" + rest, ""));
        String system = ask("POST", "/systems", Samples.xyz(Samples.random(600, Cell.box(2, 2.1, 2.2), 3)))
                .text("/id");
        Stream.of(
                        "/splits?cutoff=10.1&h=2&lengthUnit=angstrom&order=5&scheme=ik&exact=true",
                        "/splits?cutoffCells=4.26&order=4&model=spce&cutoff=0.9",
                        "/splits?cutoffCells=1&order=4",
                        "/comparisons?split=optimal&cutoffCells=5&order=5&scheme=ik",
                        PAIR_TABLE,
                        "/systems/" + system + "/errors?order=4&mesh=16&cutoff=0.8&form=polynomial",
                        "/parameters?match=gromacs&cutoff=0.9&order=4&split=optimal&system=" + system,
                        "/parameters?match=lammps&cutoff=1&order=5&form=polynomial&system=" + system)
                .forEach(url -> ask("GET", url, ""));
    }

    private static void writeRows(Path file, Stream<?> rows) {
        Tools.write(file, rows.map(row -> Json.text(row) + "\n").collect(Collectors.joining()));
    }

    private Api.Reply ask(String method, String url, String body) {
        Api.Reply reply = api.send(method, url, body.getBytes(UTF_8)).join();
        exchanges.add(new Releases.Exchange(method, url, body, reply.status(), reply.body()));
        return reply;
    }
}
