package org.meshbasis.system;

import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.transaction.annotation.Transactional;

/** The uploaded systems. */
interface SnapshotRepository extends JpaRepository<Snapshot, String> {

    @Query("select coalesce(sum(s.atoms), 0) from Snapshot s")
    long storedAtoms();

    /** The database deletes its atoms, reports and bases with it. */
    @Transactional
    @Modifying
    @Query("delete from Snapshot s where s.id = :id")
    void remove(String id);
}
