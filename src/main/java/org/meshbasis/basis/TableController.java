package org.meshbasis.basis;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.io.Export;
import org.meshbasis.job.Deferred;
import org.meshbasis.job.JobOrder;
import org.meshbasis.job.Progress;
import org.meshbasis.job.Urgency;
import org.meshbasis.job.Waiting;
import org.meshbasis.job.Work;
import org.meshbasis.web.Answer;
import org.meshbasis.web.AnswerCache;
import org.meshbasis.web.Link;
import org.meshbasis.web.Query;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Gives a whole ladder in one file, and is the job that fills it. */
@RestController
class TableController implements Work {

    private static final String KIND = "table";
    private static final List<String> PARAMETERS = Stream.concat(
                    Family.PARAMETERS.stream(), Stream.of("format", "wait"))
            .toList();

    private record View(List<BasisView> entries, String url) {}

    private final BasisStore store;
    private final Waiting waiting;
    private final AnswerCache answers;

    TableController(BasisStore store, Waiting waiting, AnswerCache answers) {
        this.store = store;
        this.waiting = waiting;
        this.answers = answers;
    }

    @GetMapping("/tables")
    CompletableFuture<ResponseEntity<Object>> table(HttpServletRequest http) {
        Query query = Query.of(http, PARAMETERS);
        Family family = Family.read(query);
        Format format = Format.requested(query, http.getHeader(HttpHeaders.ACCEPT), List.of(Format.TEXT, Format.JSON));
        Link link = family.addTo(Link.to("/tables")).with("format", format);
        // A polynomial ladder takes a second or so, and LAMMPS waits for one at start-up.
        JobOrder order = JobOrder.of(KIND, link, family.polynomial() == null ? Urgency.LONG : Urgency.QUICK, false);
        return waiting.answer(
                Deferred.of(order, () -> stored(family).isPresent(), () -> {}),
                Waiting.requested(query),
                answers.keeping(http, () -> stored(family).map(rungs -> answer(family, rungs, format, link))));
    }

    private Optional<List<Blend>> stored(Family family) {
        List<Blend> rungs = rungs(family).stream()
                .map(store::find)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        return rungs.size() == Ladder.rungs().size() ? Optional.of(rungs) : Optional.empty();
    }

    private static List<BasisSpec> rungs(Family family) {
        return Ladder.rungs().stream()
                .map(betaH -> BasisSpec.general(family, betaH, true))
                .toList();
    }

    private static Answer answer(Family family, List<Blend> rungs, Format format, Link link) {
        List<Export.Entry> entries =
                rungs.stream().map(rung -> rung.assessed(0)).toList();
        List<String> warnings = new ArrayList<>(List.of(Warnings.CHECK_EACH_ENTRY));
        if (family.scheme() == Scheme.IK) {
            warnings.add(Warnings.IK_ONLY);
        }
        return format.answer(
                new Export(link.url(), family.form(), family.scheme(), null, entries, warnings),
                () -> new View(
                        IntStream.range(0, rungs.size())
                                .mapToObj(i -> BasisView.of(
                                        rungs.get(i),
                                        entries.get(i),
                                        rungs.get(i).spec().link()))
                                .toList(),
                        link.url()),
                "meshbasis_table");
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void run(JsonNode request, Progress progress) {
        List<BasisSpec> rungs = rungs(Family.read(Query.of(request, PARAMETERS)));
        for (int i = 0; i < rungs.size(); i++) {
            store.obtain(rungs.get(i), progress.at((double) i / rungs.size()));
        }
    }
}
