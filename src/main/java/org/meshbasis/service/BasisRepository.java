package org.meshbasis.service;

import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.NativeQuery;

/** The stored bases. */
interface BasisRepository extends JpaRepository<StoredBasis, String>, JpaSpecificationExecutor<StoredBasis> {

    /** From the index alone: a derived query would count ids, and read every row for them. */
    @NativeQuery("select count(*) from basis where custom = true")
    long countCustom();
}
