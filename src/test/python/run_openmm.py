"""Runs OpenMM as its guide does: run_openmm.py SYSTEM CUTOFF STEPS KELVIN.

The file settings.py may change `force` or `system`. Without steps it writes the forces, the System and a State.
"""

import sys
import time
from pathlib import Path

import numpy
import openmm
from openmm import app

name, cutoff, steps, kelvin = sys.argv[1:]
coordinates = app.AmberInpcrdFile(f"{name}.rst7")
topology = app.AmberPrmtopFile(f"{name}.prmtop", periodicBoxVectors=coordinates.boxVectors)
system = topology.createSystem(nonbondedMethod=app.PME, nonbondedCutoff=float(cutoff), constraints=app.HBonds)
force = next(each for each in system.getForces() if isinstance(each, openmm.NonbondedForce))
exec(Path("settings.py").read_text())

integrator = openmm.LangevinMiddleIntegrator(float(kelvin), 1, 0.002)
context = openmm.Context(system, integrator, openmm.Platform.getPlatformByName("CPU"))
context.setPeriodicBoxVectors(*coordinates.boxVectors)
context.setPositions(coordinates.positions)
context.computeVirtualSites()
if int(steps):
    context.setVelocitiesToTemperature(float(kelvin), 1)
    integrator.step(5)
    start = time.perf_counter()
    integrator.step(int(steps))
    print("seconds", time.perf_counter() - start)
else:
    state = context.getState(positions=True, forces=True)
    Path("system.xml").write_text(openmm.XmlSerializer.serialize(system))
    Path("state.xml").write_text(openmm.XmlSerializer.serialize(state))
    numpy.savetxt("forces", state.getForces(asNumpy=True)._value)
    if force:
        print("beta and mesh", *force.getPMEParametersInContext(context))
