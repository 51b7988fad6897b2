    real(dp) :: position, u, v, rise, left(2), right(2)
    integer :: i
    value = 0
    slope = 0
    position = abs(x) * 40
    if (position >= 20 * optimal_basis_order) return
    i = int(position)
    left = optimal_basis_coefficients(:, i)
    right = optimal_basis_coefficients(:, i + 1)
    u = position - i
    v = 1 - u
    rise = right(1) - left(1)
    value = left(1) + u * u * (3 - 2 * u) * rise + u * v * (v * left(2) - u * right(2)) / 40
    slope = 240 * u * v * rise + v * (1 - 3 * u) * left(2) + u * (3 * u - 2) * right(2)
    if (x < 0) slope = -slope
