static inline void optimal_${kind}_evaluate(double x, double *value, double *slope) {
    const double position = x + 0.5 * OPTIMAL_${KIND}_ORDER;
    *value = *slope = 0;
    if (position >= 0 && position < OPTIMAL_${KIND}_ORDER) {
        const int cell = (int) position;
        const double t = x - (cell - 0.5 * (OPTIMAL_${KIND}_ORDER - 1));
        for (int power = OPTIMAL_${KIND}_COLUMNS - 1; power >= 0; power--) {
            *slope = *slope * t + *value;
            *value = *value * t + optimal_${kind}_coefficients[cell][power];
        }
    }
}
