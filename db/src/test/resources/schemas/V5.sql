update epoch set holder = '7f1c9e52-0b1d-4c55-9d0e-3a5b6c7d8e9f', expires_at = '2026-12-20 08:10:06Z';

insert into replica values ('7f1c9e52-0b1d-4c55-9d0e-3a5b6c7d8e9f', 'a:8080', 'http://a.example.net:8080', '2026-12-20 08:05:00Z',
                            '2026-12-20 08:10:00Z', '2026-12-20 08:10:06Z');

update revision set value = 1 where topic = 'declarations';
insert into journal values ('declarations', 1, '{fallback}');
insert into note values ('0d6c1a6e-58f3-3f0a-8a52-6f4f2f0c9b11', 'headend', '{"node":"pe1","connected":true}');
