# Reads the results of check.in without the flag and with it, side by side. It prints what differs, and then fails.
# The limits are several times stock LAMMPS's own errors at the input's accuracy, in kcal/mol/Å, kcal/mol and atm.

function within(what, difference, limit) {
  # An awk may take what is no number for 0, or for less than any.
  if ($0 ~ /nan|inf/ || !(difference <= limit && -difference <= limit)) {
    print "  with " style ", " what " differs by " difference
    has_failed = 1
  }
}

$1 != "totals" {
  atoms++
  squares += NF != 6 || $0 ~ /nan|inf/ ? 1e30 : ($1 - $4) ^ 2 + ($2 - $5) ^ 2 + ($3 - $6) ^ 2
}

$1 == "totals" {
  style = $2
  cases++
  within("the RMS force", atoms > 0 && NF == 12 ? sqrt(squares / atoms) : 1e30, 0.02)
  within("an atom's energy", $3 - $9, 0.01)
  within("the pressure", $4 - $10, 20)
  within("the shear stress", $5 - $11, 20)
  within("the volume", $6 / $12 - 1, 1e-5)
  atoms = squares = 0
}

END {
  if (cases == 0) print "  there are no results"
  exit has_failed || cases == 0
}
