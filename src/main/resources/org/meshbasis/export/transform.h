
#define OPTIMAL_BASIS_MESH ${mesh}

/* T(m/K), for m from -K/2 to K/2. */
static inline double optimal_basis_transform(int m) {
    static const double table[OPTIMAL_BASIS_MESH / 2 + 1] = {
        ${onMesh}
    };
    return table[m < 0 ? -m : m];
}
