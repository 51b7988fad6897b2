package org.meshbasis.io.amber;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.meshbasis.io.UnreadableFileException;

/** A file in NetCDF's classic or 64-bit offset format (Unidata's "File Format Specifications"), read from front to back. */
final class NetCdf {
    /**
     * @param shape its first length is 0 if it has a value in each record
     * @param begin where its values, or those of the first record, start
     */
    record Variable(List<Integer> shape, Map<String, Object> attributes, int type, long begin) {}

    private static final int CHAR = 2;
    private static final int FLOAT = 5;
    private static final int DOUBLE = 6;

    /** By type. */
    private static final int[] BYTES = {0, 1, 1, 2, 4, 4, 8};

    private static final int MAX_HEADER_BYTES = 1 << 20;

    final int records;
    final Map<String, Variable> variables = new HashMap<>();

    private final InputStream in;
    private long offset;

    NetCdf(InputStream in) throws IOException {
        this.in = in;
        boolean hasLongOffsets = take(4).get(3) == 2;
        records = take(4).getInt();
        List<Integer> dimensions = new ArrayList<>();
        for (int left = listLength(); left > 0; left--) {
            name();
            dimensions.add(count());
        }
        attributes();
        for (int left = listLength(); left > 0; left--) {
            String name = name();
            List<Integer> shape = new ArrayList<>();
            for (int rank = count(); rank > 0; rank--) {
                shape.add(dimensions.get(below(dimensions.size())));
            }
            Map<String, Object> attributes = attributes();
            int type = below(BYTES.length);
            take(4);
            variables.put(
                    name, new Variable(shape, attributes, type, hasLongOffsets ? take(8).getLong() : take(4).getInt()));
        }
    }

    /** The first values of a variable that begins after those already read. */
    double[] read(Variable variable, int count) throws IOException {
        if (variable.begin() < offset || (variable.type() != FLOAT && variable.type() != DOUBLE)) {
            throw malformed();
        }
        for (long gap = variable.begin() - offset; gap > 0; gap -= MAX_HEADER_BYTES) {
            bytes((int) Math.min(gap, MAX_HEADER_BYTES));
        }
        ByteBuffer bytes = bytes(count * BYTES[variable.type()]);
        double[] values = new double[count];
        Arrays.setAll(values, i -> number(bytes, variable.type()));
        return values;
    }

    private static double number(ByteBuffer bytes, int type) {
        return type == FLOAT ? bytes.getFloat() : bytes.getDouble();
    }

    /** Text and single floating-point numbers. */
    private Map<String, Object> attributes() throws IOException {
        Map<String, Object> attributes = new HashMap<>();
        for (int left = listLength(); left > 0; left--) {
            String name = name();
            int type = below(BYTES.length);
            int count = below(MAX_HEADER_BYTES);
            ByteBuffer bytes = take(count * BYTES[type]);
            if (type == CHAR) {
                attributes.put(name, UTF_8.decode(bytes.limit(count)).toString().trim());
            } else if (type >= FLOAT && count == 1) {
                attributes.put(name, number(bytes, type));
            }
        }
        return attributes;
    }

    private String name() throws IOException {
        int length = below(MAX_HEADER_BYTES);
        return UTF_8.decode(take(length).limit(length)).toString();
    }

    /** A list begins with a tag and its length. */
    private int listLength() throws IOException {
        take(4);
        return count();
    }

    private int count() throws IOException {
        return below(Integer.MAX_VALUE);
    }

    private int below(int limit) throws IOException {
        int value = take(4).getInt();
        if (value < 0 || value >= limit) {
            throw malformed();
        }
        return value;
    }

    /** Everything in the header is padded to four bytes. */
    private ByteBuffer take(int length) throws IOException {
        if (offset + length > MAX_HEADER_BYTES) {
            throw malformed();
        }
        return bytes((length + 3) / 4 * 4);
    }

    private ByteBuffer bytes(int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        offset += length;
        return ByteBuffer.wrap(bytes);
    }

    static UnreadableFileException malformed() {
        return UnreadableFileException.because("The NetCDF file is malformed. Was it copied as text?");
    }
}
