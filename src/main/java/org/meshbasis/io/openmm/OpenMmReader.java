package org.meshbasis.io.openmm;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.io.RunSettings;
import org.meshbasis.io.UnreadableFileException;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.RunFile;

/** What OpenMM's XmlSerializer writes, in nm: a System for the charges, or a State for the positions. */
public final class OpenMmReader {
    /** NonbondedForce's methods from this one on are periodic. */
    private static final int FIRST_PERIODIC_METHOD = 2;

    /** PME, and then LJPME, whose dispersion has a mesh of its own. */
    private static final int FIRST_MESH_METHOD = 4;

    private static final int ORDER = 5;
    private static final int MAX_PARAMETERS = 100_000;

    private final XmlElements xml;
    private final Frame frame;
    private final double[][] edges = new double[3][];
    private int particles;
    private boolean isPeriodic;

    /** Of the NonbondedForce that is being read; null within any other force. */
    private DoubleStream.@Nullable Builder charges;

    /** The path of that force, which may lie within another, such as an ATMForce. */
    private String force = "";

    private @Nullable RunFile run;
    private int chargeCount;
    private final Map<String, Double> parameters = new HashMap<>();
    private final Map<Integer, Double> offsets = new HashMap<>();
    private double @Nullable [] found;

    private OpenMmReader(Input input) {
        xml = new XmlElements(input);
        frame = new Frame(xml::line);
        frame.nanometresPerUnit = 1;
    }

    public static boolean isXml(Input input) {
        return input.opening().matches("(?s)<(\\?xml|!--|!DOCTYPE|System\\b|State\\b|ForceField\\b).*");
    }

    public static boolean isState(Input input) {
        return isXml(input) && input.opening().contains("<State");
    }

    public static Frame read(Input input) {
        return new OpenMmReader(input).readDocument(isState(input));
    }

    /** Refuses XML of another kind, such as an Integrator's. */
    public static void checkRoot(Input input) {
        new OpenMmReader(input).readRoot(isState(input));
    }

    private void readRoot(boolean isState) {
        String root = xml.next();
        if (!(isState ? "/State" : "/System").equals(root)) {
            throw UnreadableFileException.because(
                    "The XML holds " + Lines.quoted(String.valueOf(root).substring(1))
                            + ", not an OpenMM System or State. Write the System with openmm.XmlSerializer.serialize(system).");
        }
    }

    private Frame readDocument(boolean isState) {
        readRoot(isState);
        for (String path = xml.next(); path != null; path = xml.next()) {
            readElement(path);
        }
        if (isState) {
            frame.whyNoCharges = "An OpenMM State has no charges or names. Send the System XML with it.";
        } else {
            addCharges();
        }
        if (frame.size() == 0) {
            throw UnreadableFileException.because(
                    isState
                            ? "The State has no positions. Get it with getPositions=True."
                            : "The System has no particles.");
        }
        frame.cell = (isState || isPeriodic) && Arrays.stream(edges).allMatch(Objects::nonNull) ? Cell.of(edges) : null;
        return frame;
    }

    private void readElement(String path) {
        switch (path) {
            case "/State/Positions/Position" -> frame.add(Frame.Label.NONE, vector(), Double.NaN);
            case "/System/Particles/Particle" -> Frame.checkCount(++particles);
            default -> {
                if (path.startsWith("/PeriodicBoxVectors/", path.indexOf('/', 1))) {
                    int axis = List.of("A", "B", "C").indexOf(path.substring(path.lastIndexOf('/') + 1));
                    if (axis >= 0) {
                        edges[axis] = vector();
                    }
                } else if (path.startsWith("/System/") && path.endsWith("/Force")) {
                    beginForce(path);
                } else if (charges != null && path.startsWith(force + "/")) {
                    readNonbonded(path.substring(force.length()), charges);
                }
            }
        }
    }

    private double[] vector() {
        return new double[] {xml.number("x"), xml.number("y"), xml.number("z")};
    }

    private void beginForce(String path) {
        endForce();
        String type = xml.attribute("type");
        // An ATMForce wraps each of its forces in an element without a type.
        if (!type.isEmpty() && frame.unmodelled.size() < RunSettings.MOST_UNMODELLED) {
            frame.unmodelled.addAll(KnownForces.unmodelled(xml));
        }
        if (type.equals("NonbondedForce")) {
            force = path;
            charges = DoubleStream.builder();
            isPeriodic |= xml.number("method") >= FIRST_PERIODIC_METHOD;
            run = xml.attribute("cutoff").isEmpty() ? null : readRun();
        } else if (type.contains("Barostat")) {
            frame.hasBarostat = true;
        } else if (type.equals("AmoebaMultipoleForce") || type.equals("HippoNonbondedForce")) {
            throw xml.error("the System has an " + type + ". Multipoles are not read.");
        }
    }

    /** With an alpha of 0 the tolerance sets both β and the mesh. */
    private RunFile readRun() {
        if (xml.number("method") < FIRST_MESH_METHOD) {
            return RunFile.unused("the System's NonbondedForce does not use PME");
        }
        double beta = xml.number("alpha", 0);
        List<Integer> mesh = Stream.of("nx", "ny", "nz")
                .map(name -> beta > 0 ? (int) xml.number(name, 0) : 0)
                .toList();
        return new RunFile(RunSettings.of(
                "openmm", xml.number("cutoff"), ORDER, xml.number("ewaldTolerance", 5e-4), 0, mesh, beta));
    }

    /** OpenMM writes the parameters before the offsets that scale with them. */
    private void readNonbonded(String path, DoubleStream.Builder ofForce) {
        switch (path) {
            case "/Particles/Particle" -> {
                Frame.checkCount(++chargeCount);
                ofForce.add(xml.number("q"));
            }
            case "/GlobalParameters/Parameter" -> {
                if (parameters.size() == MAX_PARAMETERS) {
                    throw xml.error("the limit is " + MAX_PARAMETERS + " global parameters.");
                }
                parameters.put(xml.attribute("name"), xml.number("default"));
            }
            case "/ParticleOffsets/Offset" -> {
                Double scale = parameters.get(xml.attribute("parameter"));
                double particle = xml.number("particle");
                if (scale == null || particle < 0 || particle >= particles) {
                    throw xml.error("the offset is of a parameter or a particle that has not been declared.");
                }
                if (xml.number("q") != 0) {
                    frame.unmodelled.add("charges that depend on global parameters");
                }
                offsets.merge((int) particle, scale * xml.number("q"), Double::sum);
            }
            default -> {}
        }
    }

    private void endForce() {
        if (charges == null) {
            return;
        }
        double[] own = charges.build().toArray();
        if (own.length != particles) {
            throw xml.error(
                    "the System has " + particles + " particles, but its NonbondedForce has " + own.length + ".");
        }
        offsets.forEach((particle, offset) -> own[particle] += offset);
        if (Arrays.stream(own).anyMatch(charge -> charge != 0)) {
            if (found != null) {
                throw xml.error("more than one NonbondedForce has charges, and they do not add up to one Ewald sum.");
            }
            found = own;
            if (!force.equals("/System/Forces/Force")) {
                frame.unmodelled.add("a NonbondedForce within another force");
            }
            if (run != null) {
                frame.runs.add(run);
            }
            if (!offsets.isEmpty()) {
                frame.warnings.add("Some charges depend on global parameters. Their default values are used.");
            }
        }
        charges = null;
        chargeCount = 0;
        offsets.clear();
    }

    private void addCharges() {
        endForce();
        frame.whyNoCharges = "The System has no NonbondedForce with charges."
                + (frame.unmodelled.isEmpty() ? "" : " These are not read: " + Lines.some(frame.unmodelled) + ".");
        for (int particle = 0; particle < particles; particle++) {
            frame.add(Frame.Label.NONE, found == null ? Double.NaN : found[particle]);
        }
    }
}
