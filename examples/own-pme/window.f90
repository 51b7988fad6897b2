! Recovers one wave of a charge from the mesh, with a window that is compiled in. docs/your-code.md numbers the changes.
program example
  use optimal_basis
  implicit none
  integer, parameter :: m = 3
  double precision, parameter :: u = 7.3d0, k = 8 * atan(1d0) * m / optimal_basis_mesh
  double precision :: weight, slope, wave = 0, gradient = 0
  integer :: first, j

  first = floor(u - optimal_basis_order / 2d0) + 1
  do j = first, first + optimal_basis_order - 1
    call optimal_basis_evaluate(u - j, weight, slope)
    wave = wave + weight * cos(k * j)         ! 1
    gradient = gradient + slope * cos(k * j)  ! 2
  end do
  wave = wave / optimal_basis_transform(m)    ! 3
  gradient = gradient / optimal_basis_transform(m)
  print '(a, es7.1)', 'error ', hypot(wave - cos(k * u), gradient + k * sin(k * u))
end program example
