-- Who changed what. A row is written in the transaction that makes the change.
create table audit (
    id      bigint generated always as identity primary key,
    made_at timestamptz not null,
    actor   text not null,
    address text,
    kind    text not null,
    name    text not null,
    -- The API's message for the kind. Null where there was nothing, or is nothing.
    before  json,
    after   json,
    check (before is not null or after is not null)
);

create index on audit (name, id);
create index on audit (made_at);
