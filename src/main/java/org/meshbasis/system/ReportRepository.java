package org.meshbasis.system;

import org.springframework.data.jpa.repository.JpaRepository;

/** The measured errors. */
interface ReportRepository extends JpaRepository<Report, String> {}
