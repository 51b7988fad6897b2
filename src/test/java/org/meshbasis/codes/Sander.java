package org.meshbasis.codes;

import java.util.Arrays;
import java.util.List;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.testing.Tools;

/** AmberTools' sander. Its settings are an ewald namelist. */
final class Sander extends RealCode {
    private static final double KILOCALORIE_PER_ANGSTROM = 41.84;

    Sander(String system, double cutoff) {
        super(system, cutoff);
    }

    private String run(String control, String rest) {
        Tools.write(
                folder.resolve("mdin"),
                "A run\n &cntrl\n cut=" + (float) (10 * cutoff) + ", ntc=2, ntf=2,\n " + control + always + "\n /\n"
                        + rest + "\n");
        shell("sander -O -p '" + stem + ".prmtop' -c '" + stem + ".rst7' || { cat mdout; exit 1; }");
        return read("mdout");
    }

    @Override
    public Result forces(String settings) {
        // The forces of debugf would not do: it also sums the pairs in the skin, beyond the cutoff.
        String log = run("nstlim=1, dt=1e-7, ntwf=1, ntb=2, ntp=1,", settings);
        String total = shell("ncdump -v forces mdfrc").split(" forces =", -1)[1].split(";", -1)[0];
        return new Result(
                Arrays.stream(numbers(total))
                        .map(force -> force * KILOCALORIE_PER_ANGSTROM)
                        .toArray(),
                sizes(log, "NFFT1", "NFFT2", "NFFT3"),
                10 * Tools.lastNumber(log, "Ewald Coefficient = *(\\S+)"),
                Tools.lastNumber(log.split("A V E R A G E S", -1)[0], "PRESS = *(\\S+)"));
    }

    @Override
    public double step(String settings, int steps) {
        String log = run(
                "nstlim=" + steps + ", dt=0.002, ntpr=1000, ig=1, ntt=3, gamma_ln=1,\n tempi=" + kelvin() + ", temp0="
                        + kelvin() + ",",
                settings);
        return 1000 * Tools.lastNumber(log, "Runmd Time +(\\S+)") / steps;
    }

    @Override
    String tight() {
        int size = 2 * MeshSize.friendly((int) (45 / cutoff));
        return "&ewald order=8, ew_coeff=" + (float) (0.39 / cutoff)
                + ",\n nfft1=%1$d, nfft2=%1$d, nfft3=%1$d /".formatted(size);
    }

    @Override
    List<String> inputs() {
        return List.of(stem + ".prmtop", stem + ".rst7", "mdin");
    }

    @Override
    List<String> logs() {
        return List.of(stem + ".prmtop", stem + ".rst7", "mdout");
    }
}
