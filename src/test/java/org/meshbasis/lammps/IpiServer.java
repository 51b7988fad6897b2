package org.meshbasis.lammps;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.CompletableFuture;

/** Stands in for i-PI on loopback. It sends fix ipi a cube of ions that widens from step to step, and takes the energies. */
final class IpiServer implements AutoCloseable {
    private static final double BOHR = 0.52917721;
    private static final double HARTREE = 627.509;
    private static final int HEADER = 12;

    private final ServerSocket server;
    private final CompletableFuture<double[]> energies;

    /** @param side the ions along an edge, numbered along x first */
    IpiServer(int side, int steps) {
        try {
            server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        energies = CompletableFuture.supplyAsync(() -> serve(side, steps), task -> new Thread(task).start());
    }

    int port() {
        return server.getLocalPort();
    }

    /** In kcal/mol. */
    double[] energies() {
        return energies.join();
    }

    private double[] serve(int side, int steps) {
        int atoms = side * side * side;
        double[] taken = new double[steps];
        try (Socket socket = server.accept()) {
            DataInputStream in = new DataInputStream(socket.getInputStream());
            OutputStream out = socket.getOutputStream();
            for (int step = 0; step < steps; step++) {
                out.write(positions(side, (3.1 + 0.2 * step) / BOHR));
                out.write("GETFORCE    ".getBytes(US_ASCII));
                // The energy, the count of atoms, their forces, the virial, and the length of a text.
                ByteBuffer answer = ByteBuffer.wrap(in.readNBytes(HEADER + 8 + 4 + 24 * atoms + 72 + 4))
                        .order(ByteOrder.nativeOrder());
                taken[step] = HARTREE * answer.getDouble(HEADER);
                in.skipNBytes(answer.getInt(answer.limit() - 4));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return taken;
    }

    private static byte[] positions(int side, double spacing) {
        int atoms = side * side * side;
        ByteBuffer message = ByteBuffer.allocate(HEADER + 144 + 4 + 24 * atoms).order(ByteOrder.nativeOrder());
        message.put("POSDATA     ".getBytes(US_ASCII));
        for (double diagonal : new double[] {side * spacing, 1 / (side * spacing)}) {
            for (int i = 0; i < 9; i++) {
                message.putDouble(i % 4 == 0 ? diagonal : 0);
            }
        }
        message.putInt(atoms);
        for (int atom = 0; atom < atoms; atom++) {
            for (int place : new int[] {atom % side, atom / side % side, atom / side / side}) {
                message.putDouble(spacing * (place + 0.5 - side / 2.0 + 0.1 * Math.sin(atom + place)));
            }
        }
        return message.array();
    }

    @Override
    public void close() {
        try {
            server.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
