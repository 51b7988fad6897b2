package org.meshbasis.basis;

import java.util.List;
import org.meshbasis.export.ExportFile;
import org.meshbasis.web.Link;

/** A basis or a pair as it is served. It gives its own answers, so that no caller has to ask which of the two it is. */
public sealed interface Blended permits Blend, PairBlend {

    List<String> warnings();

    /** Its JSON and its files. Unless the mesh is 0, they have the deconvolution for a mesh of that size. */
    Exported export(int mesh, Link request);

    ComparisonRequest.Comparison compare(Link request);

    /** Joins the files of its family's rungs into one. */
    ExportFile ladder(List<ExportFile> rungs, Link request);
}
