    real(dp) :: position, t
    integer :: cell, power
    value = 0
    slope = 0
    position = x + 0.5_dp * optimal_${kind}_order
    if (position < 0 .or. position >= optimal_${kind}_order) return
    cell = int(position)
    t = x - (cell - 0.5_dp * (optimal_${kind}_order - 1))
    do power = ubound(optimal_${kind}_coefficients, 1), 0, -1
      slope = slope * t + value
      value = value * t + optimal_${kind}_coefficients(power, cell)
    end do
