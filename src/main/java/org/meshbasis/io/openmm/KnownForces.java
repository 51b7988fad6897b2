package org.meshbasis.io.openmm;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.meshbasis.io.reading.Lines;

/** Tells which forces of a System may bear on its Ewald sum in a way that we do not model. */
final class KnownForces {
    private static final Pattern INDIFFERENT = Pattern.compile(
            "(Harmonic(Bond|Angle)|(Periodic|RB|CMAP)Torsion|RMSD|RG|OrientationRestraint|GayBerne)Force|CMMotionRemover|\\w*Barostat"
                    + "|Custom(Angle|Bond|CV|CentroidBond|CompoundBond|External|Hbond|ManyParticle|Nonbonded|Torsion|Volume)Force");

    private static final Set<String> ATTRIBUTES = Set.copyOf(
            Lines.fields(
                    "alpha cutoff dispersionCorrection ewaldTolerance exceptionsUsePeriodic forceGroup includeDirectSpace ljAlpha ljnx ljny"
                            + " ljnz method name nx ny nz recipForceGroup rfDielectric switchingDistance type useSwitchingFunction version"));

    private KnownForces() {}

    /** What is unmodelled in the force at which the XML stands. */
    static List<String> unmodelled(XmlElements xml) {
        String type = xml.attribute("type");
        if (!type.equals("NonbondedForce")) {
            // A formula with an error function has its own copy of β, which new lines would leave behind.
            return !INDIFFERENT.matcher(type).matches()
                    ? List.of(type)
                    : xml.attribute("energy").contains("erf") ? List.of(type + " with erf or erfc") : List.of();
        }
        double meshGroup = xml.number("recipForceGroup", -1);
        return xml.attributeNames().stream()
                .filter(name -> switch (name) {
                    case "includeDirectSpace" -> xml.number(name) == 0;
                    // The mesh has a group of its own so that it can take longer time steps.
                    case "recipForceGroup" -> meshGroup >= 0 && meshGroup != xml.number("forceGroup", 0);
                    default -> !ATTRIBUTES.contains(name);
                })
                .map(name -> name + " = " + xml.attribute(name))
                .toList();
    }
}
