package org.meshbasis.system;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.Ladder;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.Pme;
import org.meshbasis.io.Decimals;
import org.meshbasis.model.Model;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.web.Digests;
import org.meshbasis.web.Link;
import org.meshbasis.web.Query;
import org.meshbasis.web.Refusal;
import org.springframework.http.HttpStatus;

/** The PME settings under which a system's errors are to be measured. */
public record Trial(
        String system,
        double beta,
        MeshSize mesh,
        Family family,
        @Nullable Model model) {

    static final List<String> PARAMETERS = Stream.of(
                    List.of("beta", "mesh"), Family.PARAMETERS, List.of("model", "lengthUnit", "wait"))
            .flatMap(List::stream)
            .toList();

    private static final double MIN_BETA = 0.01;
    private static final double MAX_BETA = 200;
    private static final int MAX_SIZE = 4096;
    private static final long MAX_POINTS = 1 << 27;

    /** The rest is for the atoms and for everything else that the service does. */
    private static final double SHARE_OF_HEAP = 0.6;

    static Trial read(Query query, String id, Composition system, @Nullable Model model) {
        Trial trial =
                new Trial(id, query.inverseLength("beta", MIN_BETA, MAX_BETA), mesh(query), Family.read(query), model);
        double spacing = trial.mesh.rmsSpacing(system.cell());
        double betaH = Ladder.rounded(trial.beta * spacing);
        if (betaH < Optimizer.MIN_BETA_H
                || betaH > Optimizer.MAX_BETA_H
                || spacing < BasisSpec.MIN_SPACING
                || spacing > BasisSpec.MAX_SPACING) {
            throw query.refuse(
                    "beta",
                    "and mesh=" + query.text("mesh") + " give betaH = " + Decimals.rough(betaH) + " at a spacing of "
                            + Decimals.rough(spacing) + " nm",
                    "betaH from 0.05 to 1 at a spacing from " + BasisSpec.MIN_SPACING + " to " + BasisSpec.MAX_SPACING
                            + " nm, with beta per nm unless lengthUnit=angstrom");
        }
        return trial;
    }

    private static MeshSize mesh(Query query) {
        String allowed = "K or K1,K2,K3: whole numbers from 2 to " + MAX_SIZE + ", with at most 512^3 points in all";
        double[] sizes = query.numbers("mesh", allowed, 1, 3);
        MeshSize mesh = new MeshSize((int) sizes[0], (int) sizes[1 % sizes.length], (int) sizes[2 % sizes.length]);
        if (Arrays.stream(sizes).anyMatch(size -> size != Math.rint(size) || size < 2 || size > MAX_SIZE)
                || mesh.points() > MAX_POINTS) {
            throw query.refuse("mesh", "is out of range", allowed);
        }
        return mesh;
    }

    /** Refuses a mesh before it is allocated. */
    static void requireMemory(MeshSize mesh, Scheme scheme, String purpose) {
        long needed = Pme.bytes(mesh, scheme);
        if (mesh.points() > MAX_POINTS
                || needed > SHARE_OF_HEAP * Runtime.getRuntime().maxMemory()) {
            throw new Refusal(
                    HttpStatus.UNPROCESSABLE_ENTITY,
                    purpose + " " + mesh.sizes() + " needs " + (needed >> 20)
                            + " MB. Allowed: 512^3 points and 60% of the service's heap of "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB. Use a smaller beta, mesh or system, or a larger -Xmx.");
        }
    }

    public Link link() {
        Link link = Link.to("/systems/" + system + "/errors")
                .with("beta", beta)
                .with("mesh", mesh.a() + "," + mesh.b() + "," + mesh.c());
        return family.addTo(link).with("model", model == null ? null : model.id());
    }

    /** The report's id in the store. */
    String id() {
        return Digests.of(Optimizer.VERSION + " " + link().url());
    }
}
