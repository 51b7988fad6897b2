  integer, parameter :: optimal_basis_mesh = ${mesh}
  ! T(m/K)
  real(dp), protected :: optimal_basis_transform(0:${halfMesh})
${onMesh}