${preamble}module optimal_split
  implicit none
  integer, parameter, private :: dp = kind(1.0d0)
  real(dp), parameter, private :: two_pi = 6.283185307179586_dp
  real(dp), parameter :: optimal_split_cutoff_cells = ${cells}_dp
  integer, parameter :: optimal_split_order = ${order}
  ! The second index counts the rows.
  real(dp), protected :: optimal_split_coefficients(0:${lastColumn}, 0:${lastRow})
${vectors}${coefficients}
contains

  ! Sets phi(x) and its derivative.
  pure subroutine optimal_split_evaluate(x, value, slope)
    real(dp), intent(in) :: x
    real(dp), intent(out) :: value, slope
${evaluate}  end subroutine optimal_split_evaluate

  ! The short-range potential of two unit charges at the squared distance r2, and their force over r. An excluded
  ! pair gets these less 1/r and 1/r^3.
  pure subroutine optimal_split_short_range(r2, cutoff, energy, force)
    real(dp), intent(in) :: r2, cutoff
    real(dp), intent(out) :: energy, force
    real(dp) :: inverse, w, e, f
    integer :: k
    inverse = 1 / sqrt(r2)
    w = 2 * r2 / cutoff**2 - 1
    e = optimal_split_energy(13)
    f = 0
    do k = 12, 0, -1
      e = e * w + optimal_split_energy(k)
      f = f * w + optimal_split_force(k)
    end do
    energy = merge(inverse - e / cutoff, 0.0_dp, w < 1)
    force = merge(inverse**3 - f / cutoff**3, 0.0_dp, w < 1)
  end subroutine optimal_split_short_range

  ! gamma(s) at s = |m| cutoff, which takes the place of exp(-pi^2 m^2 / beta^2), and its derivative in s.
  pure subroutine optimal_split_kernel(s, value, slope)
    real(dp), intent(in) :: s
    real(dp), intent(out) :: value, slope
    real(dp) :: x, ratio, a, j(-1:27)
    integer :: n
    x = two_pi * s
    ratio = 0
    j = 0
    do n = 60 + int(1.5_dp * x), 1, -1
      ratio = x / (2 * n + 1 - x * ratio)
      j(min(n, 27)) = ratio
    end do
    j(0) = 1
    if (x > 0) j(0) = sin(x) / x
    if (abs(j(1)) > 1) then
      j(1) = (j(0) - cos(x)) / x
    else
      j(1) = j(0) * j(1)
    end if
    do n = 2, 27
      j(n) = j(n) * j(n - 1)
    end do
    value = 0
    slope = 0
    do n = 0, 26, 2
      a = 2 * (-1)**(n / 2) * optimal_split_legendre(n / 2)
      value = value + a * j(n)
      slope = slope + two_pi * a * (n * j(n - 1) - (n + 1) * j(n + 1)) / (2 * n + 1)
    end do
  end subroutine optimal_split_kernel

  ! The energy to add for each q^2.
  pure real(dp) function optimal_split_self(cutoff)
    real(dp), intent(in) :: cutoff
    optimal_split_self = -${self}_dp / cutoff
  end function optimal_split_self

  ! The energy to add for a net charge Q in a volume V, for each Q^2/V.
  pure real(dp) function optimal_split_net_charge(cutoff)
    real(dp), intent(in) :: cutoff
    optimal_split_net_charge = -${netCharge}_dp * cutoff**2
  end function optimal_split_net_charge

  ! The factor of the kernel along one axis, at mu = m/K.
  pure real(dp) function optimal_split_deconvolution(mu)
    real(dp), intent(in) :: mu
    real(dp) :: transform, power, x, value, slope
    complex(dp) :: folded
    integer :: q, cell
    transform = 0
    power = 0
    do q = 0, 15
      folded = 0
      do cell = 0, optimal_split_order - 1
        x = optimal_split_nodes(q) + cell - 0.5_dp * (optimal_split_order - 1)
        call optimal_split_evaluate(x, value, slope)
        folded = folded + value * exp(cmplx(0, two_pi * mu * x, dp))
      end do
      transform = transform + 2 * optimal_split_weights(q) * real(folded)
      power = power + 2 * optimal_split_weights(q) * abs(folded)**2
    end do
    optimal_split_deconvolution = (transform / power)**2
  end function optimal_split_deconvolution
end module optimal_split
