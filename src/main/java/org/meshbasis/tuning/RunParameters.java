package org.meshbasis.tuning;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.basis.Ladder;
import org.meshbasis.basis.PairSpec;
import org.meshbasis.charge.LengthUnit;
import org.meshbasis.io.RunSettings;
import org.meshbasis.request.Parameters;
import org.meshbasis.web.Link;

/** The settings in a user's files, as the parameters of a request. */
public final class RunParameters {
    private RunParameters() {}

    /** The request for advice on that run of an uploaded system. */
    public static Link link(String system, RunSettings run) {
        boolean isUnusual = run.cutoff() > PairSpec.USUAL_CUTOFF
                || (run.spacing() != null && run.spacing() > BasisSpec.USUAL_SPACING);
        return addTo(Link.to("/parameters").with("system", system), run, 1)
                .with("lengthUnit", isUnusual ? LengthUnit.NM : null);
    }

    private static Link addTo(Link link, RunSettings run, double nanometresPerUnit) {
        return link.with("match", run.code())
                .with("cutoff", Ladder.rounded(run.cutoff() / nanometresPerUnit))
                .with("currentOrder", run.order())
                .with("tolerance", run.tolerance())
                .with(
                        "spacing",
                        run.spacing() == null
                                ? null
                                : Double.valueOf(Ladder.rounded(run.spacing() / nanometresPerUnit)))
                .with(
                        "currentMesh",
                        run.mesh() == null
                                ? null
                                : run.mesh().stream().map(Object::toString).collect(Collectors.joining(",")))
                .with(
                        "currentBeta",
                        run.beta() == null ? null : Double.valueOf(Ladder.rounded(run.beta() * nanometresPerUnit)))
                .with("dielectric", run.dielectric() == 1 ? null : Double.valueOf(run.dielectric()))
                .with("unmodelled", run.unmodelled().isEmpty() ? null : String.join(",", run.unmodelled()));
    }

    /** Adds what the run has to a request, wherever the request says nothing else. For another goal it adds the cutoff alone. */
    public static void complete(Parameters query, RunSettings run) {
        String match = query.text("match");
        boolean isSameRun = !query.has("accuracy") && (match == null || match.equalsIgnoreCase(run.code()));
        Map<String, Object> values = new LinkedHashMap<>(
                addTo(Link.to(""), run, query.nanometresPerUnit()).parameters());
        values.keySet()
                .removeIf(name -> query.has(name)
                        || (!isSameRun && !name.equals("cutoff"))
                        || (name.equals("currentMesh") && query.has("spacing"))
                        || (name.equals("currentBeta") && query.has("tolerance")));
        values.forEach((name, value) -> query.add(name, value.toString()));
    }
}
