package org.meshbasis.codes;

import java.util.Arrays;
import java.util.List;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.testing.Tools;

/** OpenMM on its CPU platform. Its settings are Python that changes the NonbondedForce. */
final class OpenMm extends RealCode {
    OpenMm(String system, double cutoff) {
        super(system, cutoff);
    }

    String run(String settings, int steps) {
        Tools.write(folder.resolve("settings.py"), settings + "\n" + always);
        // OpenMM runs its mesh in a thread of its own, which must not get a second core while it is timed.
        String pin = steps > 0 ? "taskset -c 0 " : "";
        return shell(pin + "python '%s/run_openmm.py' '%s' %s %d %s".formatted(SCRIPTS, stem, cutoff, steps, kelvin()));
    }

    @Override
    public Result forces(String settings) {
        double[] used = numbers(run(settings, 0).split("beta and mesh", -1)[1]);
        return new Result(
                numbers(read("forces")),
                Arrays.stream(used).skip(1).mapToObj(size -> (int) size).toList(),
                used[0],
                Double.NaN);
    }

    @Override
    public double step(String settings, int steps) {
        return 1000 * Tools.lastNumber(run(settings, steps), "seconds (\\S+)") / steps;
    }

    @Override
    String tight() {
        return "force.setPMEParameters(%s, *[%d] * 3)".formatted(4 / cutoff, MeshSize.friendly((int) (180 / cutoff)));
    }

    @Override
    List<String> inputs() {
        return List.of("system.xml", "state.xml");
    }

    @Override
    List<String> logs() {
        return inputs();
    }
}
