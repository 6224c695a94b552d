-- A live topology is used before it is stored. Versions up to this one may have been used, so none of them is given out again.
alter table topology add column reserved_version bigint not null default 0;
