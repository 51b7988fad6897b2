package org.meshbasis.service;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.transaction.annotation.Transactional;

/** The outcomes of searches. */
interface AdviceRepository extends JpaRepository<StoredAdvice, String> {

    @NativeQuery("select id from advice order by created, id limit :count")
    List<String> oldest(long count);

    @Transactional
    @Modifying
    @NativeQuery("delete from advice where id = :id")
    void remove(String id);
}
