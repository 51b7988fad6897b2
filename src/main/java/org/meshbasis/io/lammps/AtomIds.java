package org.meshbasis.io.lammps;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.meshbasis.io.UnreadableFileException;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Lines;

/** The ids of LAMMPS's atoms, which come in any order. */
final class AtomIds {
    /** An id and an index share a long while they are sorted. */
    private static final int INDEX_BITS = 22;

    private static final long MAX_ID = 1L << 40;

    private final LongStream.Builder idsAndIndices = LongStream.builder();
    private int count;

    /** Takes the id of the next atom. */
    void add(String text, Lines lines) {
        long id = lines.whole(text, "the atom id");
        if (id > MAX_ID) {
            throw lines.error("the atom id " + Lines.quoted(text) + " is above 2^40.");
        }
        idsAndIndices.add((id << INDEX_BITS) + count++);
    }

    void sort(Frame frame) {
        long[] sorted = idsAndIndices.build().sorted().toArray();
        int[] order = Arrays.stream(sorted)
                .mapToInt(both -> (int) (both % (1 << INDEX_BITS)))
                .toArray();
        for (int i = 1; i < order.length; i++) {
            long id = sorted[i] >> INDEX_BITS;
            if (id != 0 && id == sorted[i - 1] >> INDEX_BITS) {
                throw UnreadableFileException.at(
                        frame.lineNumber(order[i]),
                        "atom id " + id + " is used on line " + frame.lineNumber(order[i - 1]) + " too.");
            }
        }
        frame.reorder(order);
    }
}
