package org.meshbasis.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.meshbasis.charge.Cell;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Releases;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.Tools;
import org.meshbasis.web.Json;

/** Records a release's store and answers, for CompatibilityTest to hold every later release to. */
public final class Recorder {

    private static final String MODEL =
            "{\"molecules\":[{\"count\":2,\"sites\":[{\"charge\":-0.5,\"position\":[0,0,0]},{\"charge\":0.5,\"position\":[0.1,0,0]}]}]}";

    private final Api api;
    private final List<String> exchanges = new ArrayList<>();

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
            Tools.write(release.resolve("exchanges.jsonl"), String.join("\n", record.exchanges) + "\n");
        }
        try (Service serving = new Service("meshbasis.data-dir=" + store, "meshbasis.workers=0")) {
            serving.api().post("/jobs", Releases.QUEUED_JOB).expect(202);
        }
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

    private Api.Reply ask(String method, String url, String body) {
        Api.Reply reply = api.send(method, url, body.getBytes(UTF_8)).join();
        exchanges.add(Json.text(new Releases.Exchange(method, url, body, reply.status(), reply.body())));
        return reply;
    }
}
