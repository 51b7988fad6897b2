package org.meshbasis.service;

import org.springframework.data.jpa.repository.JpaRepository;

/** The measured errors. */
interface ReportRepository extends JpaRepository<StoredReport, String> {}
