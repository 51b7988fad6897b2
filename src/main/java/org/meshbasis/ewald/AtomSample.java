package org.meshbasis.ewald;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.util.MathArrays;
import org.meshbasis.charge.Configuration;

/**
 * A fair sample of a system's atoms, over which an RMS force is taken. Four- and five-site water has charged sites without
 * mass, and a code passes their forces on to the three atoms that carry them. A sample can do the same.
 */
public final class AtomSample {
    /** In nm. In every model a site is nearer to its oxygen than the first, and a hydrogen lies between the two. */
    private static final double SITE_DISTANCE = 0.078;

    private static final double HYDROGEN_DISTANCE = 0.11;

    /** How a code places a site. That decides how the site's force is shared out, though not what it does to rigid water. */
    public enum Sites {
        /** At fixed weights of the three atoms. */
        LINEAR,
        /** At a fixed distance from the oxygen, which therefore takes all of a force along the bisector. */
        FIXED_DISTANCE
    }

    private record Member(int atom, Vector3D offset) {}

    /**
     * A water molecule in the sample.
     *
     * @param first the place of its oxygen, which its members follow
     * @param members its hydrogens, and then its sites
     */
    private record Water(int first, List<Member> members) {}

    /** The sites too. */
    final int[] atoms;

    private final List<Water> waters;
    private final Sites kind;

    private AtomSample(int[] atoms, List<Water> waters, Sites kind) {
        this.kind = kind;
        this.atoms = atoms;
        this.waters = waters;
    }

    /** Up to that many, where each charge counts for itself. */
    public static AtomSample ofCharges(Configuration system, int most) {
        int[] all = IntStream.range(0, system.atoms()).toArray();
        if (all.length > most) {
            MathArrays.shuffle(all, new Well512a(1));
        }
        return new AtomSample(Arrays.copyOf(all, Math.min(all.length, most)), List.of(), Sites.LINEAR);
    }

    /** About that many, where a massless site of water hands its force on. Such water is known by its shape. */
    public static AtomSample ofMasses(Configuration system, int most, Sites kind) {
        AtomSample drawn = ofCharges(system, most);
        if (Arrays.stream(drawn.atoms).allMatch(atom -> system.charge(atom) != 0)) {
            return drawn;
        }
        Neighbours near = new Neighbours(system, HYDROGEN_DISTANCE);
        List<Integer> atoms = new ArrayList<>();
        List<Water> waters = new ArrayList<>();
        for (int atom : drawn.atoms) {
            List<Member> members = water(system, near, atom);
            if (!members.isEmpty()) {
                waters.add(new Water(atoms.size(), members));
            } else if (around(near, atom).stream()
                    .flatMap(other -> water(system, near, other.atom()).stream())
                    .anyMatch(member -> member.atom() == atom)) {
                // A molecule comes with its oxygen, so that each atom has the same chance.
                continue;
            }
            atoms.add(atom);
            members.forEach(member -> atoms.add(member.atom()));
        }
        return new AtomSample(atoms.stream().mapToInt(atom -> atom).toArray(), waters, kind);
    }

    /** The farthest first. */
    private static List<Member> around(Neighbours near, int atom) {
        List<Member> members = new ArrayList<>();
        near.around(atom, (other, r, x, y, z) -> members.add(new Member(other, new Vector3D(-x, -y, -z))));
        members.sort(Comparator.comparingDouble(member -> -member.offset().getNormSq()));
        return members;
    }

    /** The hydrogens and sites of this atom, or none unless it is the uncharged oxygen of such water. */
    private static List<Member> water(Configuration system, Neighbours near, int atom) {
        List<Member> members = system.charge(atom) == 0 ? around(near, atom) : List.of();
        boolean isWater = (members.size() == 3 || members.size() == 4)
                && IntStream.range(0, members.size())
                        .allMatch(i -> (i < 2) == (members.get(i).offset().getNorm() > SITE_DISTANCE)
                                && (i < 2) == (system.charge(members.get(i).atom()) > 0))
                && members.get(0).offset().crossProduct(members.get(1).offset()).getNormSq() > 0;
        return isWater ? members : List.of();
    }

    /**
     * The squared force on each atom with mass. A site lies at a·(r₁ + r₂) + c·(r₁ × r₂) from its oxygen, and the chain rule
     * shares out its force (the GROMACS reference manual, "Virtual interaction sites").
     *
     * @param forceAt the force at each place of the sample
     */
    DoubleSummaryStatistics squares(IntFunction<Vector3D> forceAt) {
        Vector3D[] forces = IntStream.range(0, atoms.length).mapToObj(forceAt).toArray(Vector3D[]::new);
        BitSet sites = new BitSet();
        for (Water water : waters) {
            Vector3D one = water.members().get(0).offset();
            Vector3D two = water.members().get(1).offset();
            Vector3D bisector = one.add(two);
            Vector3D normal = one.crossProduct(two);
            int oxygen = water.first();
            for (int i = 2; i < water.members().size(); i++) {
                Vector3D offset = water.members().get(i).offset();
                double a = offset.dotProduct(bisector) / bisector.getNormSq();
                double c = offset.dotProduct(normal) / normal.getNormSq();
                Vector3D force = forces[oxygen + 1 + i];
                Vector3D shared = kind == Sites.LINEAR
                        ? force
                        : force.subtract(force.dotProduct(bisector) / bisector.getNormSq(), bisector);
                Vector3D toOne = new Vector3D(a, shared, c, two.crossProduct(force));
                Vector3D toTwo = new Vector3D(a, shared, -c, one.crossProduct(force));
                forces[oxygen] = forces[oxygen].add(force).subtract(toOne).subtract(toTwo);
                forces[oxygen + 1] = forces[oxygen + 1].add(toOne);
                forces[oxygen + 2] = forces[oxygen + 2].add(toTwo);
                sites.set(oxygen + 1 + i);
            }
        }
        return IntStream.range(0, atoms.length)
                .filter(place -> !sites.get(place))
                .mapToDouble(place -> forces[place].getNormSq())
                .summaryStatistics();
    }

    /** The factor by which handing on changes the RMS of errors that are random and go with the charge. */
    public double massShare(Configuration system) {
        if (waters.isEmpty()) {
            return 1;
        }
        Well512a random = new Well512a(1);
        Vector3D[] errors = Arrays.stream(atoms)
                .mapToObj(atom -> new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                        .normalize()
                        .scalarMultiply(system.charge(atom)))
                .toArray(Vector3D[]::new);
        return Math.sqrt(squares(place -> errors[place]).getAverage()
                / Arrays.stream(errors)
                        .mapToDouble(Vector3D::getNormSq)
                        .average()
                        .orElseThrow());
    }
}
