package org.meshbasis.basis;

import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;

/** The stored bases. */
interface BasisRepository extends JpaRepository<StoredBasis, String>, JpaSpecificationExecutor<StoredBasis> {

    long countByCustomTrue();
}
