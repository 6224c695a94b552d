-- The lease. Its holder leads until `expires_at`; a holder that stops in good order clears both columns.
-- The key makes a new epoch wait for the transactions that hold the old one FOR KEY SHARE, which a renewal need not.
alter table epoch
    add column holder     uuid,
    add column expires_at timestamptz,
    add unique (value);

-- A row for each controller process. One that is past `expires_at` has its transactions ended by the others.
create table replica (
    id         uuid primary key,
    name       text not null,
    url        text not null,
    started_at timestamptz not null,
    seen_at    timestamptz not null,
    expires_at timestamptz not null
);

-- Each commit that other replicas must follow raises its topic's revision by one, and says in `journal` which rows it touched.
create table revision (
    topic text primary key,
    value bigint not null
);

insert into revision values ('declarations', 0), ('reports', 0), ('notes', 0);

create table journal (
    topic    text not null,
    revision bigint not null,
    -- Null for too many to list.
    keys     text[],
    primary key (topic, revision)
);

-- What only the leader knows and the others show, such as which routers are connected. Each term begins with none.
create table note (
    id   uuid primary key,
    kind text not null,
    body json
);
