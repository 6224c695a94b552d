package dev.waymark.db.policy;

import org.springframework.data.jpa.repository.JpaRepository;

interface PolicyRepository extends JpaRepository<PolicyRow, String> {}
