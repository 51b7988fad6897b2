package org.meshbasis.system;

import java.util.Arrays;
import org.meshbasis.charge.Cell;
import org.meshbasis.request.Parameters;
import org.meshbasis.web.Query;

/** The parameter {@code box}. */
public final class BoxParameter {

    private static final String ALLOWED =
            "an edge, three edges, three edges and three angles in degrees, the nine components of three vectors, or a GRO file's last line; "
                    + Cell.USABLE;

    private BoxParameter() {}

    /** @deprecated use {@link #read(Parameters)} */
    @Deprecated
    public static Cell read(Query query) {
        // A plain cast would make the JVM load the service's class with this one, and the core jar does not have it.
        return read(Parameters.class.cast(query));
    }

    /** In nm. */
    public static Cell read(Parameters query) {
        double[] v = query.numbers("box", ALLOWED, 1, 3, 6, 9);
        Cell given = switch (v.length) {
            case 1 -> Cell.box(v[0], v[0], v[0]);
            case 3 -> Cell.box(v[0], v[1], v[2]);
            case 6 -> Cell.fromLengthsAndAngles(v);
            default -> isGroLine(v) ? Cell.ofDiagonalFirst(v) : Cell.ofComponents(v);
        };
        Cell cell = given.scaled(query.nanometresPerUnit());
        if (!cell.isUsable() || (v.length < 9 && Arrays.stream(v).anyMatch(entry -> entry <= 0))) {
            throw query.refuse("box", "is not a usable cell", ALLOWED);
        }
        return cell;
    }

    /** GROMACS demands ay = az = bz = 0. As three vectors the same numbers would lay b along z, which no code does. */
    private static boolean isGroLine(double[] v) {
        return v[0] > 0 && v[1] > 0 && v[2] > 0 && v[3] == 0 && v[4] == 0 && v[6] == 0;
    }
}
