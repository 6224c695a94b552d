insert into policy (name, color, prefixes, allow_unprotected, claimed_at, candidates, keep_invalid, no_binding, allocated_label, allocated_sid) values
    ('fallback', 30, '{}', false, '2026-12-20 08:00:00Z', '{"headend":"pe1","endpoint":"pe3","candidatePaths":[{"dynamic":{}}]}', true, false, 15998, null),
    ('fallback6', 31, '{}', false, '2026-12-20 08:00:00Z', '{"headend":"pe1","endpoint":"pe3","dataplane":"SRV6","candidatePaths":[{"dynamic":{}}]}',
     false, false, null, '2001:db8:21:fffe::');

insert into pause values (1, 'work on C:\\core', '2026-12-20 08:00:01Z');
