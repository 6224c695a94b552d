-- Every version of the topology, as its changes. This is the record: the graph's tables follow it, and `topology.version` says how far.
create table topology_version (
    version  bigint primary key,
    -- The version that the changes apply to; 0 for an empty network.
    previous bigint not null,
    -- Never earlier than that of the previous version.
    made_at  timestamptz not null,
    nodes    integer not null,
    links    integer not null,
    -- How many routers, links and findings the changes hold.
    weight   integer not null,
    -- The routers that changed, or whose links did.
    routers  text[] not null,
    -- {"skipped", "counts", "changes"}, as the API writes them.
    summary  json,
    -- In the form that DeltaCodec describes. Null for the version that the graph's tables held when this table was made.
    changes  bytea
);

create index on topology_version (made_at, version);

-- Some versions in full, so that none takes long to rebuild and older ones can be deleted.
create table topology_checkpoint (
    version bigint primary key references topology_version on delete cascade,
    content bytea not null
);

insert into topology_version (version, previous, made_at, nodes, links, weight, routers)
select version, 0, date_trunc('milliseconds', imported_at), (select count(*) from node), (select count(*) from link), 0, '{}'
from topology
where version > 0;

insert into topology (id, version, imported_at) values (1, 0, 'epoch') on conflict do nothing;

-- Each time that what a headend should have for a policy changed.
create table path_change (
    id               bigint generated always as identity primary key,
    policy           text not null,
    made_at          timestamptz not null,
    topology_version bigint not null,
    cause            text not null,
    -- The rest of the API's PathChange.
    details          json,
    -- The leader's term, and the change's number within it. A write that is repeated adds nothing.
    epoch            bigint not null,
    serial           bigint not null
);

-- A delegated policy's name may be too long for an index.
create index on path_change (md5(policy), id);
create index on path_change (topology_version);
create index on path_change (made_at);

-- Where each policy's newest path change led, as the API's PolicyPath. It outlasts that row: a new leader holds its paths against it.
create table last_path (
    -- A digest of `policy`.
    id     uuid primary key,
    policy text not null,
    path   json
);
