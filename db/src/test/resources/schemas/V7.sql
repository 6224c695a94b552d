insert into api_token values ('pe1', repeat('ab', 32), 'HEADEND', 'pe1', '2026-12-20 08:30:00Z', 'token:root', '2027-12-20 08:30:00Z');
