package dev.waymark.db.policy;

import org.springframework.data.jpa.repository.JpaRepository;

interface PauseRepository extends JpaRepository<PauseRow, Integer> {}
