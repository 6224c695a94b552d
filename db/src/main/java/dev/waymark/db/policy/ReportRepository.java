package dev.waymark.db.policy;

import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;

interface ReportRepository extends JpaRepository<ReportRow, UUID> {}
