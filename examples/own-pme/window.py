"""Recovers one wave of a charge from the mesh, with a window from the service. docs/your-code.md numbers the changes."""

import json
import math
import time
import urllib.request

K, m, u = 32, 3, 7.3
url = f"http://localhost:8080/bases?beta=3&h=0.117&order=6&form=polynomial&mesh={K}"
# A 202 means that the window is still being optimised.
while (response := urllib.request.urlopen(url)).status == 202:
    time.sleep(1)
basis = json.load(response)
for warning in basis["warnings"]:
    print(warning)

order, k = basis["order"], 2 * math.pi * m / K
first = math.floor(u - order / 2) + 1
t = u - first - (order - 1) / 2
wave = gradient = 0
# The first mesh point lies furthest left, so it sees the window's rightmost cell.
for j, cell in enumerate(reversed(basis["polynomial"]["coefficients"]), first):
    wave += sum(c * t**p for p, c in enumerate(cell)) * math.cos(k * j)  # 1
    gradient += sum(p * c * t ** (p - 1) for p, c in enumerate(cell) if p) * math.cos(k * j)  # 2
transform = basis["transform"][m]  # 3
print(f"error {math.hypot(wave / transform - math.cos(k * u), gradient / transform + k * math.sin(k * u)):.1e}")
