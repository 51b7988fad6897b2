package org.meshbasis.io.amber;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.meshbasis.charge.Cell;
import org.meshbasis.io.UnreadableFileException;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;

/** A restart, or the first frame of a trajectory, in AMBER's NetCDF convention 1.0. In Å. */
public final class AmberNetCdfReader {
    private static final String POSITIONS = "coordinates";
    private static final String LENGTHS = "cell_lengths";
    private static final String ANGLES = "cell_angles";

    private AmberNetCdfReader() {}

    public static boolean recognises(Input input) {
        return input.startsWith("CDF[\\x01\\x02]");
    }

    public static Frame read(Input input) {
        if (!recognises(input)) {
            throw NetCdf.malformed();
        }
        try {
            return read(new NetCdf(input.bytes()));
        } catch (IOException e) {
            throw UnreadableFileException.damaged();
        }
    }

    private static Frame read(NetCdf file) throws IOException {
        Frame frame = new Frame(() -> 0);
        frame.whyNoCharges = "An AMBER restart has no charges or names. Send its prmtop file with it.";
        NetCdf.Variable coordinates = file.variables.get(POSITIONS);
        List<Integer> shape = coordinates == null ? List.of() : coordinates.shape();
        boolean isTrajectory = shape.size() == 3 && shape.get(0) == 0;
        if ((shape.size() != 2 && !isTrajectory)
                || shape.get(shape.size() - 1) != 3
                || (isTrajectory && file.records == 0)) {
            throw UnreadableFileException.because("The NetCDF file has no coordinates by AMBER's convention.");
        }
        int atoms = frame.announced(shape.get(shape.size() - 2).toString());
        List<Map.Entry<String, NetCdf.Variable>> inFileOrder = file.variables.entrySet().stream()
                .filter(entry -> List.of(POSITIONS, LENGTHS, ANGLES).contains(entry.getKey()))
                .sorted(Comparator.comparingLong(entry -> entry.getValue().begin()))
                .toList();
        Map<String, double[]> values = new HashMap<>();
        for (Map.Entry<String, NetCdf.Variable> entry : inFileOrder) {
            String name = entry.getKey();
            values.put(
                    name,
                    scaled(
                            name,
                            entry.getValue(),
                            file.read(entry.getValue(), name.equals(POSITIONS) ? 3 * atoms : 3)));
        }
        double[] positions = requireNonNull(values.get(POSITIONS));
        for (int from = 0; from < positions.length; from += 3) {
            frame.add(Frame.Label.NONE, Arrays.copyOfRange(positions, from, from + 3), Double.NaN);
        }
        double[] lengths = values.get(LENGTHS);
        double[] angles = values.get(ANGLES);
        if (lengths != null && angles != null && Arrays.stream(lengths).anyMatch(length -> length != 0)) {
            frame.cell = Cell.fromLengthsAndAngles(DoubleStream.concat(Arrays.stream(lengths), Arrays.stream(angles))
                    .toArray());
        }
        if (isTrajectory && file.records != 1) {
            frame.moreFrames();
        }
        return frame;
    }

    private static double[] scaled(String name, NetCdf.Variable variable, double[] values) {
        String expected = name.equals(ANGLES) ? "degree" : "angstrom";
        String units = variable.attributes().getOrDefault("units", expected).toString();
        if (!units.toLowerCase(Locale.ROOT).startsWith(expected)) {
            throw UnreadableFileException.because("The NetCDF variable " + name + " is in " + Lines.quoted(units)
                    + ", where AMBER's convention has " + expected + ".");
        }
        double scale = variable.attributes().get("scale_factor") instanceof Double factor ? factor : 1;
        Arrays.setAll(values, i -> scale * values[i]);
        return values;
    }
}
