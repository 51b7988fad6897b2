package org.meshbasis.tuning;

import java.util.List;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.system.Setup;

/** The best settings of one method on each mesh, by their predicted errors. */
interface Search {
    /** From coarse to fine. */
    List<MeshSize> meshes();

    /** Whether the best settings on this mesh reach the target. */
    boolean passes(MeshSize mesh);

    MeshSearch.Setting best(MeshSize mesh);

    /** What a code would run. */
    Setup setup(MeshSearch.Setting setting);
}
