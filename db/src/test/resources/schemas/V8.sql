insert into audit (made_at, actor, address, kind, name, before, after)
values ('2026-12-20 09:00:00Z', 'token:ci', '192.0.2.200', 'POLICY', 'deep', '{"name":"deep","color":4}', '{"name":"deep","color":3}');
