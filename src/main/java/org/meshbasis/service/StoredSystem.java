package org.meshbasis.service;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.ShellAverages;
import org.meshbasis.ewald.Texture;
import org.meshbasis.io.FileFormat;
import org.meshbasis.io.PackedDoubles;
import org.meshbasis.io.RunSettings;
import org.meshbasis.io.SystemFiles;
import org.meshbasis.store.Row;
import org.meshbasis.system.KnownSystem;
import org.meshbasis.tuning.RunParameters;
import org.meshbasis.web.Json;
import org.meshbasis.web.Link;

/** A row of the snapshot table: all about a system but its atoms. */
@Entity
@Table(name = "snapshot")
class StoredSystem extends Row {

    /**
     * A system as clients see it. The cell's rows are its edges, in nm.
     *
     * @param code the one whose format the coordinates have
     * @param run the settings that came with an upload. They are not stored, since many runs can share a system.
     * @param parameters the URL of the advice for those
     */
    record View(
            String id,
            @Nullable String name,
            String format,
            @Nullable String code,
            int atoms,
            List<double[]> cell,
            double volume,
            double netCharge,
            double sumSquaredCharges,
            List<String> warnings,
            Instant created,
            String url,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            RunSettings run,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String parameters) {}

    private @Nullable String name;
    private String format;
    private int atoms;
    private double netCharge;
    private double sumSquared;
    private double sumFourth;
    private double crowding;
    private @Nullable Boolean crystal;
    private @Nullable Integer openAxes;
    private byte[] cell;
    private byte[] structureFactor;
    private String warnings;

    @SuppressWarnings("NullAway.Init")
    protected StoredSystem() {}

    StoredSystem(@Nullable String name, SystemFiles file, KnownSystem known) {
        super(known.id());
        Composition measured = known.composition();
        this.name = name;
        format = Link.word(file.format());
        atoms = file.configuration().atoms();
        netCharge = file.configuration().chargeMoment(1);
        sumSquared = measured.sumSquared();
        sumFourth = measured.sumFourth();
        crowding = measured.crowding();
        crystal = known.texture().isCrystal();
        openAxes = known.texture().openAxes();
        cell = PackedDoubles.pack(measured.cell().edges());
        ShellAverages shells = (ShellAverages) requireNonNull(measured.structureFactor());
        structureFactor = PackedDoubles.pack(shells.waveNumbers(), shells.values());
        warnings = Json.text(file.warnings());
    }

    Composition composition() {
        double[][] shells = PackedDoubles.unpack(structureFactor, 2);
        return new Composition(
                Cell.of(PackedDoubles.unpack(cell, 3)),
                atoms,
                sumSquared,
                sumFourth,
                crowding,
                new ShellAverages(shells[0], shells[1]));
    }

    boolean lacksTexture() {
        return crystal == null;
    }

    Texture texture() {
        return crystal == null || openAxes == null ? Texture.guess(composition()) : new Texture(crystal, openAxes);
    }

    View view(KnownSystem known) {
        return view(known, List.of(Json.stored(warnings, String[].class)), null);
    }

    /** With the warnings and the settings of one reading: the same system can come from several files. */
    View view(KnownSystem known, List<String> fileWarnings, @Nullable RunSettings run) {
        List<String> all =
                Stream.concat(fileWarnings.stream(), known.doubts().stream()).toList();
        Cell shape = known.composition().cell();
        return new View(
                getId(),
                name,
                format,
                FileFormat.valueOf(format.toUpperCase(Locale.ROOT)).code(),
                atoms,
                List.of(shape.edges()),
                shape.volume(),
                netCharge,
                sumSquared,
                all,
                created(),
                "/systems/" + getId(),
                run,
                run == null ? null : RunParameters.link(getId(), run).url());
    }
}
