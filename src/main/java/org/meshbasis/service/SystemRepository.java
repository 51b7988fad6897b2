package org.meshbasis.service;

import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.transaction.annotation.Transactional;

/** The uploaded systems. */
interface SystemRepository extends JpaRepository<StoredSystem, String> {

    @NativeQuery("select coalesce(sum(atoms), 0) from snapshot")
    long storedAtoms();

    @Transactional
    @Modifying
    @NativeQuery("update snapshot set crystal = :crystal, open_axes = :openAxes where id = :id")
    void setTexture(String id, boolean crystal, int openAxes);

    /** The database deletes its atoms, reports and bases with it. */
    @Transactional
    @Modifying
    @NativeQuery("delete from snapshot where id = :id")
    void remove(String id);
}
