package org.meshbasis.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.FileSets;
import org.meshbasis.testing.Mutations;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.StructureTexts;
import org.meshbasis.web.Link;

@net.jqwik.api.Tag("slow")
class StructureFilePropertyTest {

    /** Ways in which a file gets saved without a change of meaning. */
    enum Saving {
        PLAIN(text -> text.getBytes(UTF_8)),
        WINDOWS(text -> ("\ufeff" + text.replace("\n", "\r\n") + "\r\n\r\n").getBytes(UTF_8)),
        OLD_MAC(text -> text.replace('\n', '\r').getBytes(UTF_8)),
        NO_LAST_LINE_END(text -> text.stripTrailing().getBytes(UTF_8)),
        TRAILING_SPACE(text -> text.replace("\n", " \t\n").getBytes(UTF_8)),
        UTF_16(text -> text.getBytes(StandardCharsets.UTF_16)),
        UTF_16_UNMARKED(text -> text.getBytes(StandardCharsets.UTF_16LE)),
        TYPESET(text -> text.replace('-', '\u2212').replace(' ', '\u00a0').getBytes(UTF_8)),
        GZIPPED(text -> Mutations.gzip(text.getBytes(UTF_8)));

        @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
        private final Function<String, byte[]> encoder;

        Saving(Function<String, byte[]> encoder) {
            this.encoder = encoder;
        }
    }

    @Property(seed = "9", tries = 1200)
    void everyFormatReadsBackWhatWasWritten(
            @ForAll FileFormat format,
            @ForAll Saving saving,
            @ForAll @IntRange(min = 1, max = 40) int atoms,
            @ForAll long seed) {
        Random random = new Random(seed);
        Cell cell = Cell.fromLengthsAndAngles(
                new double[] {2, 3, 4, 70 + random.nextInt(40), 70 + random.nextInt(40), 70 + random.nextInt(40)});
        Configuration written =
                Samples.moved(Samples.random(atoms + 1, cell, seed), cell, i -> random.nextInt(3) * -20);
        Map<String, byte[]> files = new TreeMap<>(
                random.nextBoolean() ? Comparator.<String>naturalOrder() : Comparator.<String>reverseOrder());
        FileSets.write(written, format)
                .forEach((name, bytes) -> files.put(
                        name, FileSets.isBinary(name) ? bytes : saving.encoder.apply(new String(bytes, UTF_8))));
        SystemFiles file = FileSets.read(files, SystemFiles.Options.NONE);
        Configuration read = file.configuration();
        assertThat(files).containsKey("system." + Link.word(file.format()));
        assertThat(read.atoms()).isEqualTo(written.atoms());
        for (int i = 0; i < 3 * read.atoms(); i++) {
            assertThat(read.position(i / 3, i % 3))
                    .isCloseTo(
                            written.position(i / 3, i % 3), within(file.format() == FileFormat.GRO ? 5.1e-4 : 5.1e-5));
            assertThat(read.charge(i / 3)).isCloseTo(written.charge(i / 3), within(1e-15));
        }
        for (int axis = 0; axis < 3; axis++) {
            assertThat(read.cell().edges()[axis]).containsExactly(cell.edges()[axis], within(1e-5));
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(FileFormat.class)
    void aDamagedFileIsReadOrRefusedButNeverCrashes(FileFormat format) {
        assertThat(LongStream.range(0, 1500)
                        .filter(seed -> Mutations.survives(format, seed))
                        .count())
                .isBetween(20L, 1200L);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(StructureFormat.class)
    void aSingleStreamIsReadWithItsCharges(StructureFormat format) {
        Configuration written = Samples.random(5, Cell.box(1, 2, 3), 1);
        StructureFile file = StructureFile.read(
                new ByteArrayInputStream(StructureTexts.write(written, format).getBytes(UTF_8)),
                null,
                StructureTexts.charges(written, format),
                null);
        assertThat(file.format()).isEqualTo(format);
        assertThat(IntStream.range(0, 5).mapToDouble(file.configuration()::charge))
                .containsExactly(1.0, -1.0, 1.0, -1.0, 1.0);
    }

    /** What is lost with the end of a file is never an atom, a digit of one, or a digit of the cell. */
    @Tag("slow")
    @ParameterizedTest
    @EnumSource(names = {"NCRST", "COOR", "STATE", "OPENMM", "PRMTOP", "PSF", "CRD", "GRO", "RST7", "TOP", "PDB"})
    void aFileThatIsCutShortIsRefusedOrMeansTheSame(FileFormat format) {
        Map<String, byte[]> files = FileSets.write(Samples.random(5, Cell.box(1, 2, 3), 1), format);
        Configuration whole = FileSets.read(files, SystemFiles.Options.NONE).configuration();
        String name = files.keySet().iterator().next();
        byte[] bytes = files.get(name);
        for (int length = 0; length < bytes.length; length++) {
            files.put(name, Arrays.copyOf(bytes, length));
            try {
                assertThat(Samples.xyz(
                                FileSets.read(files, SystemFiles.Options.NONE).configuration()))
                        .as("%d bytes", length)
                        .isEqualTo(Samples.xyz(whole));
            } catch (UnreadableFileException refused) {
                assertThat(refused.isTooLarge()).isFalse();
            }
        }
    }

    @Provide
    Arbitrary<List<String>> chargeLists() {
        return Arbitraries.of("spc", "tip3p", "NA:1", "CL:-.5", "K:", ":1", "O:1e", "H:one", "")
                .list()
                .ofMinSize(1)
                .ofMaxSize(3);
    }

    @Property(seed = "10", tries = 500)
    void aChargeListIsReadIfItIsRightAndElseRefused(@ForAll("chargeLists") List<String> items) {
        boolean isRight = Set.of("spc", "tip3p", "NA:1", "CL:-.5").containsAll(items)
                && Set.copyOf(items).size() == items.size()
                && !items.containsAll(List.of("spc", "tip3p"));
        Throwable refusal = catchThrowable(() -> ChargeRules.parse(String.join(",", items)));
        if (isRight) {
            assertThat(refusal).isNull();
        } else {
            assertThat(refusal).hasMessageContaining("name:charge");
        }
    }
}
