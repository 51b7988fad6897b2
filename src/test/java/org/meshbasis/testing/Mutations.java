package org.meshbasis.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.io.ChargeRules;
import org.meshbasis.io.FileFormat;
import org.meshbasis.io.SystemFiles;
import org.meshbasis.io.UnreadableFileException;

/** Damages files at random. */
public final class Mutations {

    private static final List<String> WORDS = List.of(
            "",
            " ",
            "\n",
            "\r",
            "\t",
            "-",
            ".",
            "#",
            "=",
            "\"",
            ":",
            ",",
            "0",
            "-1",
            "1e308",
            "1e-320",
            "NaN",
            "99999999999",
            "2000000",
            "1.5",
            "é",
            "\u2003",
            "Atoms",
            "Atoms # full",
            "atoms",
            "xlo xhi",
            "xy xz yz",
            "avec",
            "END",
            "ENDMDL",
            "ATOM",
            "HETATM",
            "CRYST1",
            "Lattice=",
            "Properties=pos:R:3",
            "charge:R:1",
            "MODEL",
            "*",
            "\\",
            ";",
            "!NATOM",
            "%FLAG CHARGE\n",
            "%FORMAT(",
            "ITEM: ",
            "#include \"system.top\"\n",
            "#ifdef A\n",
            "#else\n",
            "#endif\n",
            "#define ",
            "[ atoms ]\n",
            "[ molecules ]\n",
            "<",
            "/>",
            "&amp;",
            "<!--",
            "<Force>");

    private Mutations() {}

    public static byte[] of(String text, Random random) {
        StringBuilder mutant = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(4); edits > 0 && mutant.length() > 0; edits--) {
            int from = random.nextInt(mutant.length());
            int to = Math.min(mutant.length(), from + random.nextInt(random.nextBoolean() ? 3 : 40));
            switch (random.nextInt(5)) {
                case 0 -> mutant.setCharAt(from, (char) random.nextInt(128));
                case 1 -> mutant.insert(random.nextInt(mutant.length()), mutant.substring(from, to));
                case 2 -> mutant.setLength(random.nextInt(8) == 0 ? from : mutant.length());
                default -> mutant.replace(from, to, WORDS.get(random.nextInt(WORDS.size())));
            }
        }
        byte[] bytes = mutant.toString().getBytes(UTF_8);
        if (random.nextInt(20) == 0) {
            bytes = gzip(bytes);
            bytes[random.nextInt(bytes.length)] ^= (byte) random.nextInt(256);
        }
        return bytes;
    }

    private static byte[] ofBinary(byte[] bytes, Random random) {
        byte[] mutant =
                Arrays.copyOf(bytes, random.nextInt(8) == 0 ? 1 + random.nextInt(2 * bytes.length) : bytes.length);
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            // Most edits go to the front, where the structure is.
            mutant[random.nextInt(1 + random.nextInt(mutant.length))] =
                    (byte) (random.nextBoolean() ? random.nextInt(8) : random.nextInt());
        }
        return mutant;
    }

    public static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    /** Reads a damaged file. Returns whether it was accepted; anything but a usable system or a refusal throws. */
    public static boolean survives(FileFormat format, long seed) {
        Random random = new Random(seed);
        Configuration system = Samples.random(4, Cell.ofComponents(2, 0, 0, 0.5, 2, 0, 0, 0, 2), seed % 16);
        Map<String, byte[]> files = FileSets.write(system, format);
        String name = files.keySet().iterator().next();
        byte[] bytes = FileSets.isBinary(name)
                ? ofBinary(files.get(name), random)
                : of(new String(files.get(name), UTF_8), random);
        files.put(name, bytes);
        FileFormat stated = random.nextInt(4) == 0 && FileFormat.ofCoordinates().contains(format) ? format : null;
        try {
            Configuration read = FileSets.read(files, new SystemFiles.Options(stated, ChargeRules.NONE, null, null))
                    .configuration();
            assertThat(read.cell().volume() * read.chargeMoment(2)).isFinite().isPositive();
            assertThat(Arrays.stream(read.fractions()).allMatch(fraction -> fraction >= 0 && fraction < 1))
                    .isTrue();
            return true;
        } catch (UnreadableFileException refused) {
            return false;
        } catch (RuntimeException fault) {
            throw new AssertionError(format + " seed " + seed + ":\n" + new String(bytes, UTF_8), fault);
        }
    }
}
