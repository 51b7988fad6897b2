package org.meshbasis.system;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.ShellAverages;
import org.meshbasis.ewald.Texture;
import org.meshbasis.io.Decimals;
import org.meshbasis.io.SystemFiles;
import org.meshbasis.store.Doubles;
import org.meshbasis.store.Row;
import org.meshbasis.web.Json;
import org.meshbasis.web.Link;

/** A row of the snapshot table: all about a system but its atoms. */
@Entity
class Snapshot extends Row {

    /** A system as clients see it. The cell's rows are its edges, in nm. */
    record View(
            String id,
            @Nullable String name,
            String format,
            int atoms,
            List<double[]> cell,
            double volume,
            double netCharge,
            double sumSquaredCharges,
            List<String> warnings,
            Instant created,
            String url) {}

    private static final double UNEVEN = 1.25;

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
    protected Snapshot() {}

    Snapshot(String id, @Nullable String name, SystemFiles file, Composition measured) {
        super(id);
        this.name = name;
        format = Link.word(file.format());
        atoms = file.configuration().atoms();
        netCharge = file.configuration().chargeMoment(1);
        sumSquared = measured.sumSquared();
        sumFourth = measured.sumFourth();
        crowding = measured.crowding();
        Texture texture = Texture.of(file.configuration(), measured);
        crystal = texture.isCrystal();
        openAxes = texture.openAxes();
        cell = Doubles.pack(measured.cell().edges());
        ShellAverages shells = (ShellAverages) requireNonNull(measured.structureFactor());
        structureFactor = Doubles.pack(shells.waveNumbers(), shells.values());
        warnings = Json.text(file.warnings());
    }

    Composition composition() {
        double[][] shells = Doubles.unpack(structureFactor, 2);
        return new Composition(
                Cell.of(Doubles.unpack(cell, 3)),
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

    View view() {
        return view(List.of(Json.stored(warnings, String[].class)));
    }

    /** With the warnings of one reading: the same system can come from several files. */
    View view(List<String> fileWarnings) {
        List<String> all = new ArrayList<>(fileWarnings);
        if (crowding > UNEVEN) {
            all.add("The charges do not fill the cell evenly: around an atom they are " + Decimals.rough(crowding)
                    + " times as dense as on average. Predictions allow for that, but are looser than in bulk.");
        }
        Composition composition = composition();
        if (texture().isCrystal()) {
            all.add(Systems.CRYSTAL);
        }
        Cell shape = composition.cell();
        return new View(
                getId(),
                name,
                format,
                atoms,
                List.of(shape.edges()),
                shape.volume(),
                netCharge,
                sumSquared,
                all,
                created(),
                "/systems/" + getId());
    }
}
