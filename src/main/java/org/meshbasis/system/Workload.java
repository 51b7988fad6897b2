package org.meshbasis.system;

import java.util.stream.IntStream;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.Pme;
import org.meshbasis.io.Decimals;
import org.meshbasis.request.Refused;

/** Refuses a measurement that is too large, before any of it is allocated. */
final class Workload {
    static final long MAX_POINTS = 1 << 27;

    /** Positions and charges (32), fractions (24), bins (8), and two sets of forces (48). */
    private static final int BYTES_PER_ATOM = 112;

    /** The neighbours' own fractions, positions and bins (56), and a set of forces for the Gaussian and for each of three pairs (96). */
    private static final int BYTES_PER_ATOM_FOR_PAIRS = 152;

    /** Some minutes for each split. */
    private static final double MAX_PAIRS = 1e10;

    private Workload() {}

    static long bytes(Composition system, boolean withPairs, MeshSize mesh, Scheme scheme) {
        return Pme.bytes(mesh, scheme) + system.atoms() * (BYTES_PER_ATOM + (withPairs ? BYTES_PER_ATOM_FOR_PAIRS : 0));
    }

    static void requireMemory(Composition system, boolean withPairs, MeshSize mesh, Scheme scheme, String purpose) {
        long needed = bytes(system, withPairs, mesh, scheme);
        long heap = Runtime.getRuntime().maxMemory();
        if (mesh.points() > MAX_POINTS || needed > HeapShare.BYTES) {
            throw new Refused(
                    Refused.Reason.IMPOSSIBLE,
                    purpose + " " + mesh.sizes() + " needs " + (needed >> 20) + " MB with the " + system.atoms()
                            + " atoms. Allowed: 512^3 points and 60% of the heap of " + (heap >> 20)
                            + " MB. Use a smaller beta, mesh or system, or a larger -Xmx.");
        }
    }

    /** A cell that is narrower than the radius costs a step for each of its images, however empty. */
    static void requireFewPairs(Composition system, double radius) {
        double cells = IntStream.range(0, 3)
                .mapToDouble(axis -> 2 * radius / system.cell().width(axis))
                .reduce(1, (x, y) -> x * y);
        double pairs = system.atoms() * cells * (1 + system.crowding() * system.atoms() * Math.PI / 6);
        if (pairs > MAX_PAIRS) {
            throw new Refused(
                    Refused.Reason.IMPOSSIBLE,
                    "A converged sum out to " + Decimals.rough(radius) + " nm has " + Decimals.rough(pairs)
                            + " pairs. Allowed: 1e10. Use a shorter cutoff, a larger beta or a smaller system.");
        }
    }
}
