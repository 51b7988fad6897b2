package org.meshbasis.basis;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.io.Export;
import org.meshbasis.job.Waiting;
import org.meshbasis.web.Answer;
import org.meshbasis.web.AnswerCache;
import org.meshbasis.web.Link;
import org.meshbasis.web.Query;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Gives a whole ladder in one file. */
@RestController
class TableController {

    private record View(List<BasisView> entries, String url) {}

    private final TableWork work;
    private final Waiting waiting;
    private final AnswerCache answers;

    TableController(TableWork work, Waiting waiting, AnswerCache answers) {
        this.work = work;
        this.waiting = waiting;
        this.answers = answers;
    }

    @GetMapping("/tables")
    CompletableFuture<ResponseEntity<Object>> table(HttpServletRequest http) {
        Query query = Query.of(http, TableWork.PARAMETERS);
        Family family = Family.read(query);
        Format format = Format.requested(query, http.getHeader(HttpHeaders.ACCEPT), List.of(Format.TEXT, Format.JSON));
        Link link = family.addTo(Link.to("/tables")).with("format", format);
        return waiting.answer(
                work.deferred(family, link),
                Waiting.requested(query),
                answers.keeping(http, () -> work.stored(family).map(rungs -> answer(family, rungs, format, link))));
    }

    private static Answer answer(Family family, List<Blend> rungs, Format format, Link link) {
        List<Export.Entry> entries =
                rungs.stream().map(rung -> rung.assessed(0)).toList();
        List<String> warnings = new ArrayList<>(List.of(Warnings.CHECK_EACH_ENTRY));
        if (family.scheme() == Scheme.IK) {
            warnings.add(Warnings.IK_ONLY);
        }
        IntFunction<BasisView> view = i ->
                BasisView.of(rungs.get(i), entries.get(i), rungs.get(i).spec().link());
        return format.answer(
                new Export(link.url(), family.form(), family.scheme(), null, entries, warnings),
                () -> new View(IntStream.range(0, rungs.size()).mapToObj(view).toList(), link.url()),
                "meshbasis_table");
    }
}
