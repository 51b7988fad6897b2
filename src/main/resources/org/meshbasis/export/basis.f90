${preamble}module optimal_basis
  implicit none
  integer, parameter, private :: dp = kind(1.0d0)
  real(dp), parameter :: optimal_basis_beta_h = ${betaH}_dp
  integer, parameter :: optimal_basis_order = ${order}
  ! The second index counts the rows.
  real(dp), protected :: optimal_basis_coefficients(0:${lastColumn}, 0:${lastRow})
${transform}${coefficients}
contains

  ! Sets phi(x) and its derivative.
  pure subroutine optimal_basis_evaluate(x, value, slope)
    real(dp), intent(in) :: x
    real(dp), intent(out) :: value, slope
${evaluate}  end subroutine optimal_basis_evaluate

end module optimal_basis
