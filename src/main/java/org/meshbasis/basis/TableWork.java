package org.meshbasis.basis;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.meshbasis.job.Deferred;
import org.meshbasis.job.JobOrder;
import org.meshbasis.job.Progress;
import org.meshbasis.job.Urgency;
import org.meshbasis.job.Work;
import org.meshbasis.web.Link;
import org.meshbasis.web.Query;
import org.springframework.stereotype.Service;

/** The job that fills a ladder. */
@Service
class TableWork implements Work {

    static final List<String> PARAMETERS = Stream.concat(Family.PARAMETERS.stream(), Stream.of("format", "wait"))
            .toList();

    private final BasisStore store;

    TableWork(BasisStore store) {
        this.store = store;
    }

    @Override
    public String kind() {
        return "table";
    }

    @Override
    public void run(JsonNode request, Progress progress) {
        store.obtainAll(rungs(Family.read(Query.of(request, PARAMETERS))), progress);
    }

    Deferred deferred(Family family, Link link) {
        // A polynomial ladder takes a second or so, and LAMMPS waits for one at start-up.
        JobOrder order = JobOrder.of(kind(), link, family.polynomial() == null ? Urgency.LONG : Urgency.QUICK, false);
        return Deferred.of(order, () -> stored(family).isPresent(), () -> {});
    }

    Optional<List<Blend>> stored(Family family) {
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
}
