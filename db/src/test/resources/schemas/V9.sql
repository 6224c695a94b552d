insert into drain (name, declared, since)
values ('splice', '{"links":["pe1--agg1"],"srlgs":[4000000000],"reason":"ticket 7"}', '2026-12-20 10:00:00Z');
