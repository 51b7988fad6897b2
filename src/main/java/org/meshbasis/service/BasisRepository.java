package org.meshbasis.service;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.transaction.annotation.Transactional;

/** The stored bases. */
interface BasisRepository extends JpaRepository<StoredBasis, String>, JpaSpecificationExecutor<StoredBasis> {

    /** From the index alone: a derived query would count ids, and read every row for them. */
    @NativeQuery("select count(*) from basis where custom = true")
    long countCustom();

    @NativeQuery("select count(*) from basis where custom = true and used = 0")
    long countKept();

    @NativeQuery("select id from basis where custom = true and used > 0 order by custom, used limit :count")
    List<String> leastRecentlyUsed(long count);

    @Transactional
    @Modifying
    @NativeQuery("update basis set used = :used where id = :id and used > 0")
    void markUsed(String id, long used);

    @Transactional
    @Modifying
    @NativeQuery("update basis set used = 0 where id = :id")
    int keep(String id);

    @Transactional
    @Modifying
    @NativeQuery("delete from basis where id = :id and used > 0")
    void evict(String id);
}
