package org.meshbasis.io;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.amber.MdinReader;
import org.meshbasis.io.amber.MdoutReader;
import org.meshbasis.io.gromacs.MdLogReader;
import org.meshbasis.io.gromacs.MdpReader;
import org.meshbasis.io.gromacs.TopReader;
import org.meshbasis.io.lammps.LammpsCharges;
import org.meshbasis.io.namd.NamdConfigReader;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.OtherFiles;
import org.meshbasis.io.reading.RunFile;

/** The files of one system: tells what each is for, and reads it. */
final class FileSet implements OtherFiles {
    private final List<Source> sources;
    private final SystemFiles.Options options;
    private final Input.Allowance allowance = new Input.Allowance();

    private final Set<Source> included = new HashSet<>();

    private final Map<Source, RunFile> runs = new LinkedHashMap<>();
    private final LammpsCharges setCharges = new LammpsCharges();

    private @Nullable Frame coordinates;
    private @Nullable FileFormat coordinateFormat;

    FileSet(List<Source> sources, SystemFiles.Options options) {
        this.sources = sources;
        this.options = options;
    }

    @Nullable
    FileFormat format() {
        return options.format();
    }

    @Nullable
    AtomStyle style() {
        return options.style();
    }

    @Override
    public Input.Allowance allowance() {
        return allowance;
    }

    @Override
    public @Nullable Map<String, List<String>> macros() {
        return Runs.sole(runs(), run -> run.macros);
    }

    /** A file that another one takes in is no run of its own. */
    private List<RunFile> runs() {
        return runs.entrySet().stream()
                .filter(run -> !included.contains(run.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    @Override
    public Frame coordinates() {
        return requireNonNull(coordinates);
    }

    FileFormat coordinateFormat() {
        FileFormat format = requireNonNull(coordinateFormat);
        return format == FileFormat.PDB && coordinates().isPqr ? FileFormat.PQR : format;
    }

    /** The coordinates, with all that the other files add to them. */
    Frame read() {
        if (sources.size() == 1) {
            return using(sources.get(0), allowance, this::readAlone);
        }
        List<Member> members = sources.stream()
                .map(source -> Member.of(source, options.format()))
                .toList();
        members.forEach(this::readAid);
        List<Member> positions = new ArrayList<>(withRole(members, FileFormat.Role.COORDINATES));
        List<Member> topologies = new ArrayList<>(withRole(members, FileFormat.Role.TOPOLOGY));
        if (positions.stream().anyMatch(member -> !member.isWholeSystem())) {
            positions.stream().filter(Member::isWholeSystem).forEach(topologies::add);
            positions.removeAll(topologies);
        }
        Member positioned = atMostOne(positions, "coordinates")
                .orElseThrow(() -> problems(members).findFirst().orElseGet(FileSet::noCoordinates));
        coordinateFormat = positioned.format();
        Frame frame = read(positioned);
        coordinates = frame;
        Optional<Member> extended = atMostOne(withRole(members, FileFormat.Role.CELL), "a cell");
        if (extended.isPresent()) {
            Assembly.addCell(frame, requireNonNull(read(extended.get()).cellInNanometres()), "the xsc file");
        } else if (options.box() == null) {
            Assembly.addCellOfSettings(frame, runs());
        }
        Optional<Member> topology = atMostOne(withoutIncludes(topologies), "a topology");
        if (topology.isPresent()) {
            Assembly.addTopology(frame, read(topology.get()));
        } else {
            problems(members).findFirst().ifPresent(problem -> frame.whyNoCharges += " " + problem.getMessage());
        }
        frame.runs.addAll(runs());
        problems(members).forEach(problem -> frame.warnings.add("A file is not used. " + problem.getMessage()));
        return frame;
    }

    /** Why each file is not used that no other file has included. */
    private Stream<UnreadableFileException> problems(List<Member> members) {
        return members.stream()
                .filter(member -> !included.contains(member.source()))
                .map(Member::problem)
                .filter(Objects::nonNull);
    }

    private void readAid(Member member) {
        Member.Aid aid = member.aid();
        if (aid != null) {
            using(member.source(), allowance, input -> {
                switch (aid) {
                    case MDOUT -> runs.put(member.source(), MdoutReader.read(input.lines()));
                    case MDLOG -> runs.put(member.source(), MdLogReader.read(input.lines()));
                    case MDIN -> runs.put(member.source(), MdinReader.read(input.lines()));
                    case MDP -> runs.put(member.source(), MdpReader.read(input.lines()));
                    case NAMD -> runs.put(member.source(), NamdConfigReader.read(input, this));
                    case LAMMPS_CHARGES -> setCharges.read(input);
                }
                return input.finish();
            });
        }
    }

    private Frame readAlone(Input input) {
        FileFormat format = options.format() != null
                ? options.format()
                : FileFormat.detect(input)
                        .orElseThrow(() ->
                                Member.Aid.detect(input) == null ? UnreadFormats.unknown(input) : noCoordinates());
        if (format == FileFormat.OPENMM) {
            // Only its reader can tell a System from XML of another kind.
            format.read(input, this);
        }
        if (format.role != FileFormat.Role.COORDINATES) {
            throw noCoordinates();
        }
        coordinateFormat = format;
        coordinates = format.read(input, this);
        return coordinates;
    }

    private static UnreadableFileException noCoordinates() {
        return UnreadableFileException.because(
                        "A topology, a cell or a run's settings has no positions. Send the coordinates with it.")
                .withCurlHint("Several files go in a form: curl -F file=@system.prmtop -F file=@system.rst7");
    }

    private static List<Member> withRole(List<Member> members, FileFormat.Role role) {
        return members.stream().filter(member -> member.has(role)).toList();
    }

    /** Of several GROMACS files the topology is the one that is named so, or else the one that lists the molecules. */
    private List<Member> withoutIncludes(List<Member> topologies) {
        List<Member> gromacs = topologies.stream()
                .filter(member -> member.format() == FileFormat.TOP)
                .toList();
        List<Member> named = gromacs.stream()
                .filter(member -> member.source().endsWith(".top"))
                .toList();
        List<Member> roots = named.size() == 1 || topologies.size() < 2
                ? named
                : gromacs.stream()
                        .filter(member -> using(member.source(), allowance, TopReader::listsMolecules))
                        .toList();
        List<Member> kept = roots.isEmpty() && gromacs.size() == topologies.size()
                ? gromacs.stream().limit(1).toList()
                : roots;
        return topologies.stream()
                .filter(member -> member.format() != FileFormat.TOP || kept.contains(member))
                .toList();
    }

    private static Optional<Member> atMostOne(List<Member> members, String what) {
        if (members.size() > 1) {
            throw UnreadableFileException.because("Several files hold " + what + ": "
                    + Lines.some(members.stream()
                            .map(member -> member.source().name())
                            .toList()) + ". Send one of them.");
        }
        return members.stream().findFirst();
    }

    private Frame read(Member member) {
        Frame frame = using(
                member.source(),
                allowance,
                input -> requireNonNull(member.format()).read(input, this));
        // A dump with charges has those of the run, which these commands have set already.
        if (member.format() == FileFormat.LAMMPS
                || (member.format() == FileFormat.DUMP && Double.isNaN(frame.charge(0)))) {
            setCharges.apply(frame);
        }
        return frame;
    }

    @Override
    public boolean include(String path, Source from, Input.Allowance bytes, Consumer<Input> reader) {
        Optional<Source> found = from.beside(path).or(() -> sent(path, from));
        found.ifPresent(source -> using(source, bytes, input -> {
            reader.accept(input);
            return included.add(source);
        }));
        return found.isPresent();
    }

    /** Browsers and curl drop the folders, so the file whose path ends most like it is taken. */
    private Optional<Source> sent(String path, Source from) {
        List<String> wanted =
                reversedSegments(from.path().substring(0, from.path().lastIndexOf('/') + 1) + path);
        TreeMap<Integer, List<Source>> byLikeness = new TreeMap<>();
        for (Source source : sources) {
            List<String> segments = reversedSegments(source.path());
            int shared = Arrays.mismatch(segments.toArray(), wanted.toArray());
            byLikeness
                    .computeIfAbsent(shared < 0 ? Integer.MAX_VALUE : shared, key -> new ArrayList<>())
                    .add(source);
        }
        if (byLikeness.lastKey() == 0) {
            return Optional.empty();
        }
        List<Source> found = byLikeness.lastEntry().getValue();
        if (found.size() > 1) {
            throw UnreadableFileException.because("Several files could be " + Lines.quoted(path)
                    + ". Send one of them. For GROMACS, " + TopReader.PREPROCESS);
        }
        return Optional.of(found.get(0));
    }

    private static List<String> reversedSegments(String path) {
        List<String> segments = new ArrayList<>(List.of(path.split("[/\\\\]", -1)));
        segments.removeIf("."::equals);
        Collections.reverse(segments);
        return segments;
    }

    /** Where there are several files, a refusal says which one is at fault. */
    private <T extends @Nullable Object> T using(Source source, Input.Allowance bytes, Function<Input, T> reader) {
        try (Input input = new Input(source, bytes)) {
            return reader.apply(input);
        } catch (UnreadableFileException refused) {
            throw sources.size() > 1 ? refused.in(source.name()) : refused;
        }
    }
}
